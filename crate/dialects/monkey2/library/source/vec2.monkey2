' A `Vec2` of Ints.
Alias Vec2i:Vec2<Int>

' A `Vec2` of Floats.
Alias Vec2f:Vec2<Float>

' A point or a direction in the plane, with `+ - * /` for another vector or a number on the right.
Struct Vec2<T>
	' Its first coordinate.
	Field x:T

	' Its second coordinate.
	Field y:T

	' Makes the vector whose coordinates are all zero.
	Method New()
	End

	' Makes a vector whose coordinates are all the same.
	Method New( all:T )
		x=all;y=all
	End

	' Makes a vector from its coordinates.
	Method New( x:T,y:T )
		Self.x=x;Self.y=y
	End

	Operator To<U>:Vec2<U>()
		Return New Vec2<U>( x,y )
	End

	Operator To:String()
		Return "Vec2("+x+","+y+")"
	End

	Operator-:Vec2()
		Return New Vec2( -x,-y )
	End

	Operator+:Vec2( other:Vec2 )
		Return New Vec2( x+other.x,y+other.y )
	End

	Operator-:Vec2( other:Vec2 )
		Return New Vec2( x-other.x,y-other.y )
	End

	Operator*:Vec2( other:Vec2 )
		Return New Vec2( x*other.x,y*other.y )
	End

	Operator/:Vec2( other:Vec2 )
		Return New Vec2( x/other.x,y/other.y )
	End

	Operator+:Vec2( amount:T )
		Return New Vec2( x+amount,y+amount )
	End

	Operator-:Vec2( amount:T )
		Return New Vec2( x-amount,y-amount )
	End

	Operator*:Vec2( factor:Double )
		Return New Vec2( x*factor,y*factor )
	End

	Operator/:Vec2( divisor:Double )
		Return New Vec2( x/divisor,y/divisor )
	End

	' The field `x`, as a property.
	Property X:T()
		Return x
	Setter( value:T )
		x=value
	End

	' The field `y`, as a property.
	Property Y:T()
		Return y
	Setter( value:T )
		y=value
	End

	' The vector at a right angle to it, (-y,x).
	Property Normal:Vec2()
		Return New Vec2( -y,x )
	End

	' Its distance from the origin.
	Property Length:Double()
		Return Sqrt( x*x+y*y )
	End

	' Gives the distance between the two points.
	Method Distance:Double( other:Vec2 )
		Return (other-Self).Length
	End

	' Gives the vector of length 1 in its direction, cut to the type of its coordinates.
	Method Normalize:Vec2()
		Return Self/Length
	End

	' Gives the dot product.
	Method Dot:T( other:Vec2 )
		Return x*other.x+y*other.y
	End

	' Gives the point that is `alpha` of the way to the other, where 1 is all of it.
	Method Blend:Vec2( other:Vec2,alpha:Double )
		Return New Vec2( x+alpha*(other.x-x),y+alpha*(other.y-y) )
	End
End
