' case: stack-basics
#Import "<std>"
Using std..
Function Main()
	Local s:=New Stack<Int>
	s.Push( 1 );s.Add( 2 );s.Push( 3 )
	s[0]+=10
	Print s.Length
	Print s.Top
	Print s.Pop()
	Print s[0]
	Print s.Empty
End
' prints: 3
' prints: 3
' prints: 3
' prints: 11
' prints: False

' case: stack-editing
#Import "<std>"
Using std..
Local s:=New StringStack( "a b c b".Split( " " ) )
s.Insert( 1,"x" )
s.Erase( 0 )
Print s.Remove( "b" )
Print s.Join( "" )
Print s.FindIndex( "b" )
Print s.Contains( "a" )
Print s.Slice( -2 ).Join( "" )
' prints: True
' prints: xcb
' prints: 2
' prints: False
' prints: cb

' case: stack-sort
#Import "<std>"
Using std..
Local s:=New IntStack( New Int[]( 5,2,8,1 ) )
s.Sort( False )
s.ToArray()
' gives: [8, 5, 2, 1]

' case: stack-sort-lambda
#Import "<std>"
Using std..
Local s:=New StringStack( "ccc a bb".Split( " " ) )
s.Sort( Lambda:Int( a:String,b:String )
	Return a.Length<=>b.Length
End )
For Local w:=Eachin s.Backwards()
	Print w
Next
' prints: ccc
' prints: bb
' prints: a

' case: stack-pop-empty
#Import "<std>"
Using std..
Function Main()
	Local s:=New IntStack
	s.Pop()
End
' fails: runtime index-out-of-range

' case: stack-index-range
#Import "<std>"
Using std..
Function Main()
	Local s:=New IntStack
	s.Add( 1 )
	Print s[1]
End
' fails: runtime index-out-of-range

' case: list
#Import "<std>"
Using std..
Function Main()
	Local l:=New List<String>
	l.AddLast( "b" );l.AddFirst( "a" );l.Add( "c" )
	Print l.Count()
	Print l.First+l.Last
	Print l.RemoveFirst()
	Print l.Join( "," )
End
' prints: 3
' prints: ac
' prints: a
' prints: b,c

' case: list-remove-if
#Import "<std>"
Using std..
Function Main()
	Local l:=New IntList( New Int[]( 4,7,2,9,1 ) )
	Print l.RemoveIf( Lambda:Bool( n:Int )
		Return n Mod 2=0
	End )
	l.Sort()
	For Local n:=Eachin l
		Print n
	Next
End
' prints: 2
' prints: 1
' prints: 7
' prints: 9

' case: map-sorted-by-key
#Import "<std>"
Using std..
Function Main()
	Local m:=New Map<String,Int>
	m["pear"]=3;m["apple"]=1;m["Zoo"]=2
	For Local e:=Eachin m
		Print e.Key+"="+e.Value
	Next
End
' prints: Zoo=2
' prints: apple=1
' prints: pear=3

' case: map-missing-key
#Import "<std>"
Using std..
Function Main()
	Local m:=New StringMap<Int>
	Print m["x"]
	Print m.Contains( "x" )
	m["x"]+=2
	Print m.Get( "x" )
	Print m.Count()
End
' prints: 0
' prints: False
' prints: 2
' prints: 1

' case: map-set-add-update
#Import "<std>"
Using std..
Local m:=New IntMap<String>
Print m.Add( 1,"a" )
Print m.Add( 1,"b" )
Print m.Set( 1,"c" )
Print m.Update( 2,"d" )
Print m[1]
Print m.Remove( 1 )
Print m.Empty
' prints: True
' prints: False
' prints: False
' prints: False
' prints: c
' prints: True
' prints: True

' case: nested-generics
#Import "<std>"
Using std..
Local m:=New Map<Int,Stack<Int>>
m[2]=New Stack<Int>
m[2].Add( 7 )
For Local k:=Eachin m.Keys
	Print k+":"+m[k].Top
Next
Print m[9]?.Length
' prints: 2:7
' prints: 0

' case: using-one-namespace
#Import "<std>"
Using std.collections
Local s:=New std.collections.Stack<Int>,t:=New IntStack
Print s.Length+t.Length
' prints: 0

' case: string-functions
#Import "<std>"
Using std..
Function Main()
	Print Hex( 255 )
	Print Bin( 10 )
	Print ParseHex( "1f" )
	Print IsDigit( "7"[0] )
	Print IsAlpha( 95 )
	Print IsSpace( 9 )
End
' prints: FF
' prints: 1010
' prints: 31
' prints: True
' prints: False
' prints: True

' case: available-without-import
Local s:=New Stack<Int>
s.Add( 4 )
s.Top
' gives: 4

' case: stack-constructors-copy
Local a:=New Int[]( 1,2 ),s:=New IntStack( a ),t:=New IntStack( s ),l:=New IntList( t ),u:=New IntStack( l )
a[0]=7;s[0]=8;t[0]=9
u.AddAll( a );u.AddAll( s );u.AddAll( New IntList( l ) )
u.ToArray()
' gives: [1, 2, 7, 2, 8, 2, 1, 2]

' case: stack-of-length-and-resize
Local s:=New FloatStack( 2 )
s.Set( 1,5 )
s.Add( 6 )
s.Resize( 2 );s.Resize( 4 )
s.ToArray()
' gives: [0.0, 5.0, 0.0, 0.0]

' case: stack-insert-erase-swap
Local s:=New StringStack( "abcdef".Split( "" ) )
s.Erase( 1,3 )
s.Insert( s.Length,"z" )
s.Insert( 0,"y" )
s.Swap( 0,2 )
s.Join( "" )
' gives: "dayefz"

' case: stack-searches
Local s:=New IntStack( New Int[]( 5,6,5,7,5 ) )
New Int[]( s.FindIndex( 5,1 ),s.FindIndex( 9 ),s.FindLastIndex( 5 ),s.FindLastIndex( 6,2 ) )
' gives: [2, -1, 4, -1]

' case: stack-removals
Local s:=New IntStack( New Int[]( 1,2,1,3,1,4,1 ) )
Print s.RemoveLast( 1 )+" "+s.Remove( 9 )
Print s.Top
Print s.RemoveEach( 1 )
Print s.RemoveIf( Lambda:Bool( n:Int )
	Return n>2
End )
s.ToArray()
' prints: True False
' prints: 4
' prints: 3
' prints: 2
' gives: [2]

' case: stack-slice-and-clear
Local s:=New IntStack( New Int[]( 1,2,3,4 ) ),t:=s.Slice( 1,-1 ),same:=s
same.Clear()
Print s.Empty+" "+Bool( s )
t.ToArray()
' prints: True True
' gives: [2, 3]

' case: stack-finds-with-equality-operator
Class Id
	Field n:Int
	Operator=:Bool( o:Id )
		Return n=o.n
	End
End
Class Plain
End
Local ids:=New Stack<Id>,plain:=New Stack<Plain>
ids.Add( New Id );plain.Add( New Plain )
New Bool[]( ids.Contains( New Id ),plain.Contains( New Plain ),plain.Contains( plain.Top ) )
' gives: [True, False, True]

' case: stack-sorts-with-order-operator
Class Job
	Field cost:Int
	Method New( cost:Int )
		Self.cost=cost
	End
	Operator<=>:Int( o:Job )
		Return o.cost-cost
	End
End
Local s:=New Stack<Job>( New Job[]( New Job( 2 ),New Job( 9 ),New Job( 4 ) ) )
s.Sort()
New Int[]( s[0].cost,s[1].cost,s[2].cost )
' gives: [9, 4, 2]

' case: stack-sorts-unsigned
Local s:=New Stack<ULong>( New ULong[]( -1,1,2 ) )
s.Sort()
s.ToArray()
' gives: [1, 2, 18446744073709551615]

' case: stack-grows-during-eachin
Local s:=New IntStack
s.Add( 3 )
For Local n:=Eachin s
	If n>0 s.Add( n-1 )
Next
s.ToArray()
' gives: [3, 2, 1, 0]

' case: stack-converts-elements
Local s:=New Stack<UByte>
s.Add( 257 );s.Add( 2.9 )
s[1]-=3
s.ToArray()
' gives: [1, 255]

' case: stack-element-type-is-checked
New IntStack().Add( "1" )
' fails: type type-mismatch

' case: stack-join-needs-strings
New IntStack().Join( "," )
' fails: type type-mismatch

' case: stack-top-of-empty
New IntStack().Top
' fails: runtime index-out-of-range

' case: stack-set-past-the-end
Local s:=New IntStack
s[0]=1
' fails: runtime index-out-of-range

' case: stack-insert-past-the-end
New IntStack().Insert( 1,5 )
' fails: runtime index-out-of-range

' case: stack-null
Local s:IntStack
s.Length
' fails: runtime null-value

' case: list-ends
Local l:=New FloatList( New Float[]( 1,2,3 ) )
Print l.RemoveLast()
l.AddFirst( 0.5 )
For Local f:=Eachin l.Backwards()
	Print f
Next
l.Clear()
Print l.Empty+" "+l.Count()
' prints: 3
' prints: 2
' prints: 1
' prints: 0.5
' prints: True 0

' case: list-removals
Local l:=New StringList( "abacada".Split( "" ) )
Print l.Remove( "a" )+" "+l.RemoveLast( "a" )+" "+l.RemoveLast( "z" )
Print l.Join( "" )
Print l.RemoveEach( "a" )
l.AddAll( New StringStack( 1 ) )
l.ToArray()
' prints: True True False
' prints: bacad
' prints: 2
' gives: ["b", "c", "d", ""]

' case: list-sort-is-stable
Local l:=New StringList( "pear fig plum yam kiwi".Split( " " ) )
l.Sort( Lambda:Int( a:String,b:String )
	Return a.Length-b.Length
End )
Print l.Join( " " )
l.Sort( False )
Print l.Join( " " )
' prints: fig yam pear plum kiwi
' prints: yam plum pear kiwi fig

' case: list-has-no-index
Local l:=New IntList
l[0]
' fails: type type-mismatch

' case: list-has-no-length
New IntList().Length
' fails: type unknown-field

' case: list-first-of-empty
New IntList().First
' fails: runtime index-out-of-range

' case: map-orders-numbers
Local m:=New FloatMap<String>,s:=""
m[10]="c";m[-1.5]="a";m[9]="b";m[10]+="!"
For Local v:=Eachin m.Values
	s+=v
Next
s
' gives: "abc!"

' case: map-converts-keys
Local m:=New StringMap<Int>
m[10]=1;m[9]=2;m["10"]+=5
For Local e:=Eachin m
	Print e.Key+" "+e.Value
Next
' prints: 10 6
' prints: 9 2

' case: map-copy-and-clear
Local a:=New IntMap<Int>
Print a.Set( 1,10 )+" "+a.Update( 1,11 )+" "+a.Remove( 2 )
Local b:=a.Copy()
b[1]+=1;b[2]=20
Print a[1]+" "+a.Count()
a.Clear()
Print a.Empty+" "+b.Count()+" "+b[1]
' prints: True True False
' prints: 11 1
' prints: True 2 12

' case: map-struct-keys
Struct Cell
	Field x:Int,y:Int
	Method New( x:Int,y:Int )
		Self.x=x;Self.y=y
	End
End
Local m:=New Map<Cell,Int>
m[New Cell( 2,0 )]=1;m[New Cell( 1,5 )]=2;m[New Cell( 1,-5 )]=3;m[New Cell( 2,0 )]+=3
For Local e:=Eachin m
	Print e.Key.x+","+e.Key.y+" "+e.Value
Next
' prints: 1,-5 3
' prints: 1,5 2
' prints: 2,0 4

' case: map-keys-with-order-operator
Class Name
	Field text:String
	Method New( text:String )
		Self.text=text
	End
	Operator<=>:Int( o:Name )
		Return text.ToLower()<=>o.text.ToLower()
	End
End
Local m:=New Map<Name,Int>
m[New Name( "Bo" )]=1;m[New Name( "al" )]=2;m[New Name( "BO" )]=3
For Local e:=Eachin m
	Print e.Key.text+" "+e.Value
Next
' prints: al 2
' prints: Bo 3

' case: map-object-keys-by-identity
Class C
End
Local a:=New C,b:=New C,m:=New Map<C,Int>
m[a]=1;m[b]=2;m[a]+=10
New Int[]( m[a],m[b],m[New C],m.Count() )
' gives: [11, 2, 0, 2]

' case: map-of-functions
Local m:=New StringMap<Int( Int )>
m["neg"]=Lambda:Int( n:Int )
	Return -n
End
m["neg"]( 4 )+m["absent"]( 4 )
' gives: -4

' case: map-stays-ordered-after-removals
Local m:=New IntMap<Bool>,out:=New IntStack
For Local i:=0 Until 101
	m[i*37 Mod 101]=True
Next
For Local i:=0 Until 101
	If i Mod 20 m.Remove( i )
Next
For Local k:=Eachin m.Keys
	out.Add( k )
Next
out.ToArray()
' gives: [0, 20, 40, 60, 80, 100]

' case: hex-and-bin-edges
Print Hex( 0 )+" "+Bin( 0 )
Print Hex( -1 )
Print ParseBin( "1101" )
Print ParseHex( "FFFFFFFFFFFFFFFF" )
Print Typeof( ParseBin( "1" ) )
' prints: 0 0
' prints: FFFFFFFFFFFFFFFF
' prints: 13
' prints: 18446744073709551615
' prints: ULong

' case: character-classes
For Local c:=Eachin "fG7_ é"
	Print ""+Int( IsAlpha( c ) )+Int( IsDigit( c ) )+Int( IsHexDigit( c ) )+Int( IsIdent( c ) )+Int( IsSpace( c ) )
Next
' prints: 10110
' prints: 10010
' prints: 01110
' prints: 00010
' prints: 00001
' prints: 00000
