' case: generic-inference
Function Last<T>:T( items:T[] )
	Return items[items.Length-1]
End
Print Last( New Int[]( 1,2 ) )
Print Last( "x y".Split( " " ) )
' prints: 2
' prints: y

' case: generic-explicit
Function Half<T>:T( v:T )
	Return v/2
End
Print Half( 5 )
Print Half<Float>( 5 )
' prints: 2
' prints: 2.5

' case: generic-checked-per-instance
Function Half<T>:T( v:T )
	Return v/2
End
Function Main()
	Print Half( "five" )
End
' fails: type type-mismatch

' case: generic-where
Function Kind<T>:String( v:T ) Where T Implements INumeric
	Return "number"
End
Function Kind<T>:String( v:T ) Where T=String
	Return "text"
End
Print Kind( 1.5 )
Print Kind( "a" )
' prints: number
' prints: text

' case: generic-class
Class Pair<A,B>
	Field first:A
	Field second:B
	Method New( first:A,second:B )
		Self.first=first
		Self.second=second
	End
	Method Flip:Pair<B,A>()
		Return New Pair<B,A>( second,first )
	End
End
Local p:Pair<String,Int> =New Pair<Int,String>( 1,"one" ).Flip()
Print p.first+(p.second+1)
' prints: one2

' case: generic-close-before-equals
Class Box<T>
End
Function Main()
	Local b:Box<Int>=New Box<Int>
End
' fails: syntax unexpected-token

' case: infers-through-function-and-class
Function Apply<A,R>:Stack<R>( items:Stack<A>,f:R( A ) )
	Local out:=New Stack<R>
	For Local item:=Eachin items
		out.Add( f( item ) )
	Next
	Return out
End
Apply( New IntStack( New Int[]( 1,2 ) ),Lambda:String( n:Int )
	Return "*".Dup( n )
End ).ToArray()
' gives: ["*", "**"]

' case: infers-through-pointer
Function Swap<T>( a:T Ptr,b:T Ptr )
	Local t:=a[0]
	a[0]=b[0];b[0]=t
End
Local x:="x",y:="y"
Swap( Varptr x,Varptr y )
x+y
' gives: "yx"

' case: null-of-parameter
Function Zero<T>:T()
	Return Null
End
Zero<Int>()+"|"+Zero<String>()+"|"+Zero<Bool>()+"|"+Zero<Int[]>().Length
' gives: "0||False|0"

' case: result-type-is-not-inferred
Function Zero<T>:T()
	Return Null
End
Local n:Int=Zero()
' fails: type type-mismatch

' case: more-specific-wins
Function Kind<T>:String( v:T )
	Return "any"
End
Function Kind<T>:String( v:T[] )
	Return "array"
End
Function Kind<T>:String( v:T() )
	Return "function"
End
Function Kind:String( v:Int )
	Return "int"
End
Local f:Float(),b:Byte
New String[]( Kind( 1 ),Kind( b ),Kind( New Int[1] ),Kind( f ) )
' gives: ["int", "any", "array", "function"]

' case: unused-body-is-not-checked
Function Broken<T>( v:T )
	v.Missing( unknown )
End
Print "fine"
' prints: fine

' case: body-resolves-per-instance
Function Name:String( v:Int )
	Return "int"
End
Function Name:String( v:String )
	Return "text"
End
Function Twice<T>:String( v:T )
	Return Name( v )+" "+(v+v)
End
Twice( 4 )+", "+Twice( "4" )
' gives: "int 8, text 44"

' case: function-global-per-instance
Function Count<T>:Int( v:T )
	Global n:=0
	n+=1
	Return n
End
New Int[]( Count( 1 ),Count( 2 ),Count( "a" ) )
' gives: [1, 2, 1]

' case: where-combines
Function Kind<T>:String( v:T ) Where T Implements IIntegral And T<>Byte
	Return "whole"
End
Function Kind<T>:String( v:T ) Where T Implements IReal Or T=Byte
	Return "real or byte"
End
Function Kind<T>:String( v:T ) Where Not (T Implements INumeric)
	Return "other"
End
New String[]( Kind( 1:ULong ),Kind( 1:Byte ),Kind( Pi ),Kind( True ) )
' gives: ["whole", "real or byte", "real or byte", "other"]

' case: where-extends
Class Pet
	Field name:="pet"
End
Class Cat Extends Pet
	Field lives:=9
End
Function Same<T>:T( v:T ) Where T Extends Pet
	Print v.name
	Return v
End
Same( New Cat ).lives
' prints: pet
' gives: 9

' case: where-refuses
Function F<T>( v:T ) Where T Implements INumeric
End
F( "a" )
' fails: type type-mismatch

' case: where-drops-a-method
Class Box<T>
	Field v:T
	Method Half:T() Where T Implements INumeric
		Return v/2
	End
End
Local a:=New Box<Int>,b:=New Box<String>
a.v=9;b.v="text"
a.Half()+b.v
' gives: "4text"

' case: statics-per-instance
Class Tally<T>
	Global made:=100
	Method New()
		made+=1
	End
	Function Report:String()
		Return Typeof<T>.Name+" "+made
	End
End
New Tally<Int>;New Tally<Int>;New Tally<String>
Print Tally<Int>.Report()
Print Tally<String>.made
' prints: Int 102
' prints: 101

' case: nested-types-see-parameter
Class Table<T>
	Enum State
		Free,Used
	End
	Struct Slot
		Field value:T
		Field state:State
	End
	Field slots:=New Slot[2]
End
Local t:=New Table<Float>,s:Table<Float>.Slot
s.value=1;s.state=Table<Float>.State.Used
t.slots[1]=s
t.slots[1].value/2+Int( t.slots[1].state )
' gives: 1.5

' case: instances-are-distinct
Class Box<T>
End
Local b:Box<Float> =New Box<Int>
' fails: type type-mismatch

' case: instances-are-distinct-at-run-time
Class Box<T>
End
Local o:Object=New Box<Int>
New Bool[]( Cast<Box<Int>>( o ),Cast<Box<UInt>>( o ) )
' gives: [True, False]

' case: bare-name-is-current-instance
Class Link<T>
	Field value:T
	Field rest:Link
	Method Prepend:Link( value:T )
		Local l:=New Link
		l.value=value;l.rest=Self
		Return l
	End
End
New Link<String>().Prepend( "b" ).Prepend( "a" ).rest.value
' gives: "b"

' case: bare-name-outside
Class Box<T>
End
Local b:Box
' fails: type type-mismatch

' case: wrong-number-of-arguments
Local m:=New Map<Int>
' fails: type argument-count

' case: generic-method
Class Box<T>
	Field v:T
	Method As<U>:U()
		Return Cast<U>( v )
	End
	Method Pair<U>:String( other:U )
		Return v+":"+other
	End
End
Local b:=New Box<String>
b.v="41"
b.Pair( b.As<Int>()+1 )
' gives: "41:42"

' case: generic-base-and-interface
Interface ISource<T>
	Method Take:T()
End
Class Source<T> Implements ISource<T>
	Method Take:T() Virtual
		Return Null
	End
End
Class Sevens Extends Source<Int>
	Method Take:Int() Override
		Return Super.Take()+7
	End
End
Local a:ISource<Int> =New Sevens,b:ISource<Bool> =New Source<Bool>
a.Take()+" "+b.Take()
' gives: "7 False"

' case: creates-its-parameter
Class A
	Field tag:="made"
End
Function Make<T>:T[]()
	Return New T[]( New T )
End
Make<A>()[0].tag
' gives: "made"

' case: struct-argument-is-copied
Struct P
	Field x:Int
End
Struct Cell<T>
	Field v:T
End
Local a:Cell<P>,c:Cell<Int[]>
c.v=New Int[1]
Local b:=a,d:=c
b.v.x=1;d.v[0]=1
a.v.x+"/"+c.v[0]
' gives: "0/1"

' case: generic-alias
Alias Row<T>:T[]
Alias Index<V>:Map<String,Row<V>>
Alias Count:Int
Local m:=New Index<Count>
m["a"]=New Int[]( 1,2 )
Print Typeof<Count>
m["a"]
' prints: Int
' gives: [1, 2]

' case: type arguments replace those of an aliased instance
Class Cell<T>
	Field value:T
End
Alias IntCell:Cell<Int>
Local cell:IntCell<String> =New Cell<String>
Print Typeof( cell.value )
Print Typeof<IntStack<Double> > =Typeof<Stack<Double> >
' prints: String
' prints: True

' case: an aliased instance takes as many type arguments as its class
New IntStack<Int,Int>
' fails: type argument-count

' case: an alias of a plain type takes no type arguments
Alias Count:Int
Local n:Count<Int>
' fails: type type-mismatch
