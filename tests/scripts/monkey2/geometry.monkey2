' case: a rectangle shows its corners
New Rectf( 0,0.1,4,3 )
' gives: Rect<Float> {min: Vec2<Float> {x: 0.0, y: 0.1}, max: Vec2<Float> {x: 4.0, y: 3.0}}

' case: an integer vector cuts each result
Local v:=New Vec2i( 3,-4 )
Print ""+v.Normalize()+" "+(v*0.9)+" "+v.Blend( New Vec2i,0.5 )+" "+v.Length
' prints: Vec2(0,0) Vec2(2,-3) Vec2(1,-2) 5

' case: the squares of small integers do not wrap
New Vec2<Short>( 300,400 ).Length+New Vec3<Byte>( 20,30,60 ).Length
' gives: 570.0

' case: vectors and rectangles convert between element types
Function Area:Int( r:Recti )
	Return r.Width*r.Height
End
Local v:Vec3<Long> = New Vec3f( 1.5,2.5,-3.5 )
Print v
Area( New Rectf( 0,0,2.9,3.9 ) )
' prints: Vec3(1,2,-3)
' gives: 6

' case: a corner moves only its own two edges
Local r:=New Recti( 0,0,9,9 )
r.TopRight=New Vec2i( 8,1 )
r.BottomLeft=New Vec2i( 2,7 )
Print r
r&=New Recti( 3,0,20,20 )
r|=New Recti( 4,4,5,10 )
r*=New Vec2i( 2,1 )
Print r
' prints: Rect(2,1,8,7)
' prints: Rect(6,1,16,10)

' case: a vector is a key of a map
Local seen:=New Map<Vec2i,Int>
seen[New Vec2i( 1,2 )]+=1;seen[New Vec2i( 1,2 )]+=1;seen[New Vec2i( 2,1 )]+=1
seen.Count()*10+seen[New Vec2i( 1,2 )]
' gives: 22

' case: a colour constant is ready for a function that sets up a global
Global first:=Pick()
Function Pick:Color()
	Return Color.Sky
End
first
' gives: Color {r: 0.0, g: 0.5, b: 1.0, a: 1.0}

' case: a colour constant cannot be changed
Color.Red.g=1
Print Color.Red
' fails: type invalid-assignment

' case: one argument makes no colour
New Color( 0.5 )
' fails: type type-mismatch

' case: each packing of a colour reads back
Local c:=Color.FromARGB( $10203040 )
Print Hex( c.ToRGBA() )+" "+Hex( c.ToBGRA() )+" "+Hex( c.ToABGR() )
Color.FromRGBA( c.ToRGBA() )=c And Color.FromBGRA( c.ToBGRA() )=c And Color.FromABGR( c.ToABGR() )=c
' prints: 20304010 40302010 10403020
' gives: True

' case: hues go round the six pure colours
For Local i:=0 Until 6
	Print Hex( Color.FromHSV( (i+0.0001)/6,1,1 ).ToRGBA() & $80808000 )
Next
' prints: 80000000
' prints: 80800000
' prints: 800000
' prints: 808000
' prints: 8000
' prints: 80008000

' case: a program's own types hide the library's, which go on using one another
Enum Color
	Red,Green
End
Struct Vec2
	Field length:=7
End
Print New Recti( 1,2,4,6 ).Size
Print std.graphics.Color.Green
Int( Color.Green )+New Vec2().length
' prints: Vec2(3,4)
' prints: Color(0,1,0,1)
' gives: 8

' case: a program extends a vector
Struct Vec2<T> Extension
	Property Area:T()
		Return x*y
	End
End
New Vec2i( 3,4 ).Area
' gives: 12

' case: a type is named with its namespace
Typeof<Vec2f>.Name+" "+Typeof<Color>.Name
' gives: "std.geom.Vec2<Float> std.graphics.Color"
