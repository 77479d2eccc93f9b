' case: class-identity
Class C
End
Function Main()
	Local a:=New C,b:=New C,c:=a
	Print a=b
	Print a=c
	Print a<>Null
End
' prints: False
' prints: True
' prints: True

' case: constructor-chain
Class A
	Field tag:="a"
	Method New( n:Int )
		Print tag+n
	End
End
Class B Extends A
	Method New()
		Self.New( 4 )
		Print "b()"
	End
	Method New( n:Int )
		Super.New( n+1 )
		Print "b"+n
	End
End
Function Main()
	Local b:=New B
End
' prints: a5
' prints: b4
' prints: b()

' case: constructors-are-not-inherited
Class A
	Method New( n:Int=0 )
	End
End
Class B Extends A
End
Function Main()
	Local b:=New B( 1 )
End
' fails: type argument-count

' case: virtual-call-in-constructor
Class A
	Method New()
		Hello()
	End
	Method Hello() Virtual
		Print "A"
	End
End
Class B Extends A
	Method Hello() Override
		Print "B"
	End
End
Function Main()
	Local a:A=New B
	a.Hello()
End
' prints: A
' prints: B

' case: override-is-required
Class A
	Method F() Virtual
	End
End
Class B Extends A
	Method F()
	End
End
Function Main()
	Print 1
End
' fails: type invalid-declaration

' case: override-needs-virtual
Class A
	Method F()
	End
End
Class B Extends A
	Method F() Override
	End
End
Function Main()
	Print 1
End
' fails: type invalid-declaration

' case: abstract-cannot-be-created
Class A
	Method F:Int() Abstract
End
Function Main()
	Local a:=New A
End
' fails: type type-mismatch

' case: interface
Interface INamed
	Property Name:String()
	Method Greet:String( who:String )
End
Class Bot Implements INamed
	Property Name:String()
		Return "bot"
	End
	Method Greet:String( who:String )
		Return Name+" greets "+who
	End
End
Function Main()
	Local o:Object=New Bot
	Print Cast<INamed>( o ).Greet( "me" )
	Print o Implements INamed
End
' prints: bot greets me
' prints: True

' case: downcast
Class A
End
Class B Extends A
	Field n:=3
End
Local x:A=New B,y:=New A
Print Cast<B>( x ).n
Print Cast<B>( y )=Null
Print Cast<B>( y )?.n
Print x Extends B
' prints: 3
' prints: True
' prints: 0
' prints: True

' case: downcast-is-explicit
Class A
End
Class B Extends A
End
Function Main()
	Local b:B=New A
End
' fails: type type-mismatch

' case: properties
Class Dial
	Property Level:Int()
		Return _level
	Setter( level:Int )
		_level=Clamp( level,0,10 )
	End
	Private
	Field _level:Int
End
Local d:=New Dial
d.Level=8
d.Level+=5
Print d.Level
Print d._level
' prints: 10
' prints: 10

' case: read-only-property
Class C
	Property Size:Int()
		Return 1
	End
End
Function Main()
	Local c:=New C
	c.Size=2
End
' fails: type invalid-assignment

' case: static-members
Class Id
	Const Prefix:="#"
	Global count:Int
	Function Make:String()
		count+=1
		Return Prefix+count
	End
End
Print Id.Make()
Print Id.Make()
Print Id.count
' prints: #1
' prints: #2
' prints: 2

' case: bound-method
Class Acc
	Field sum:Int
	Method Add( n:Int )
		sum+=n
	End
End
Function Main()
	Local a:=New Acc
	Local f:=a.Add
	f( 2 );f( 3 )
	Print a.sum
End
' prints: 5

' case: extension
Class Word
	Field text:="hey"
End
Class Word Extension
	Method Shout:String()
		Return text.ToUpper()+"!"
	End
End
Function Main()
	Print New Word().Shout()
End
' prints: HEY!

' case: safe-chain
Class Node
	Field v:=1
	Field link:Node
	Method Show()
		Print "show"
	End
End
Local n:=New Node
n.link?.Show()
n.link?.v=5
n?.v=6
Print n?.link?.v
Print n?.v
' prints: 0
' prints: 6

' case: safe-guards-one-step
Class Node
	Field v:=1
	Field link:Node
End
Function Main()
	Local n:Node
	Print n?.link.v
End
' fails: runtime null-value

' case: safe-in-loop-condition
Class Node
	Field more:=True
End
Global calls:=0
Function Fetch:Node()
	calls+=1
	If calls>2 Return Null
	Return New Node
End
Local n:=0
While Fetch()?.more And n<9
	n+=1
Wend
Print n
' prints: 2

' case: construction-order
Function Note:Int( s:String )
	Print s
	Return 1
End
Class A
	Field a:=Note( "a field" )
	Method New()
		Print "a body"
	End
End
Class B Extends A
	Field b:=Note( "b field" ),c:=Note( "c field" )
	Method New( n:Int )
		Print "b body"
	End
End
Local b:=New B( Note( "argument" ) )
' prints: argument
' prints: a field
' prints: a body
' prints: b field
' prints: c field
' prints: b body

' case: self-new-initialises-fields-once
Function Note:Int()
	Print "field"
	Return 1
End
Class C
	Field n:=Note()
	Method New()
		Self.New( 5 )
		n*=2
	End
	Method New( k:Int )
		n+=k
	End
End
New C().n
' prints: field
' gives: 12

' case: base-constructor-with-defaults
Class A
	Field n:Int
	Method New( n:Int=6 )
		Self.n=n
	End
End
Class B Extends A
End
Class C Extends B
	Method New()
		n+=1
	End
End
New B().n+"/"+New C().n
' gives: "6/7"

' case: base-needs-arguments
Class A
	Method New( n:Int )
	End
End
Class B Extends A
	Method New()
	End
End
Local b:=New B
' fails: type argument-count

' case: super-new-must-be-first
Class A
	Method New()
	End
End
Class B Extends A
	Method New()
		Print "early"
		Super.New()
	End
End
' fails: type misplaced

' case: new-needs-its-arguments
Class C
	Method New( n:Int )
	End
End
Local c:=New C
' fails: type argument-count

' case: field-initialiser-cannot-use-field
Class C
	Field a:=1
	Field b:=a+1
End
' fails: type misplaced

' case: field-initialiser-runs-per-object
Class C
	Field items:=New Int[1]
End
Local a:=New C,b:=New C
a.items[0]=1
b.items[0]
' gives: 0

' case: each-constructor-sees-its-own-level
Function Announce( a:A )
	Print a.Name
End
Class A
	Method New()
		Announce( Self )
	End
	Property Name:String() Virtual
		Return "a"
	End
End
Class B Extends A
	Method New()
		Announce( Self )
	End
	Property Name:String() Override
		Return "b"
	End
End
Class C Extends B
	Property Name:String() Override
		Return "c"
	End
End
Announce( New C )
' prints: a
' prints: b
' prints: c

' case: super-skips-a-level
Class A
	Method Name:String() Virtual
		Return "a"+Mark()
	End
	Method Mark:String() Virtual
		Return "?"
	End
End
Class B Extends A
End
Class C Extends B
	Method Name:String() Override Final
		Return "c"+Super.Name()
	End
	Method Mark:String() Override
		Return "!"
	End
End
Local a:A=New C,bound:=a.Name
a=New A
bound()+a.Name()
' gives: "ca!a?"

' case: override-final-is-final
Class A
	Method F() Virtual
	End
End
Class B Extends A
	Method F() Override Final
	End
End
Class C Extends B
	Method F() Override
	End
End
' fails: type invalid-declaration

' case: override-of-nothing
Class A
	Method F( n:Int ) Virtual
	End
End
Class B Extends A
	Method F( n:Float ) Override
	End
End
' fails: type invalid-declaration

' case: final-method-cannot-be-hidden
Class A
	Method F()
	End
End
Class B Extends A
	Method F()
	End
End
' fails: type invalid-declaration

' case: final-class
Class A Final
End
Class B Extends A
End
' fails: type invalid-declaration

' case: abstract-class
Class A Abstract
End
Local a:=New A
' fails: type type-mismatch

' case: abstract-method-left-open
Class A
	Method F() Abstract
End
Class B Extends A
End
Local b:=New B
' fails: type type-mismatch

' case: inheritance-cycle
Class A Extends B
End
Class B Extends A
End
' fails: type invalid-declaration

' case: duplicate-field
Class C
	Field n:Int
	Field n:String
End
' fails: type duplicate-name

' case: overloads-span-base-and-subclass
Class A
	Method F:String( n:Int )
		Return "int"
	End
End
Class B Extends A
	Method F:String( s:String )
		Return "text"
	End
End
New B().F( 1 )+" "+New B().F( "1" )
' gives: "int text"

' case: method-on-null
Class C
	Method Hello()
		Print "hello"
	End
End
Local c:C
c.Hello()
' fails: runtime null-value

' case: function-has-no-self
Class C
	Field n:Int
	Function F:Int()
		Return n
	End
End
' fails: type misplaced

' case: method-needs-an-object
Class C
	Method F()
	End
End
C.F()
' fails: type misplaced

' case: subclass-shares-statics
Class A
	Global count:=0
	Function Bump()
		count+=1
	End
End
Class B Extends A
	Method New()
		Bump()
	End
End
New B
B.Bump()
A.count
' gives: 2

' case: nested-class
Class Outer
	Const Base:=40
	Class Inner
		Method Get:Int()
			Return Base+2
		End
	End
End
Local i:Outer.Inner=New Outer.Inner
Print Typeof( i )
i.Get()
' prints: default.Outer.Inner
' gives: 42

' case: property-compound-runs-each-part-once
Class C
	Property P:Int()
		Print "get"
		Return 7
	Setter( v:Int )
		Print "set "+v
	End
End
Function Make:C()
	Print "make"
	Return New C
End
Make().P*=2.9
Make().P Shl=2
' prints: make
' prints: get
' prints: set 14
' prints: make
' prints: get
' prints: set 28

' case: virtual-setter
Class A
	Property P:Int() Virtual
		Return 1
	Setter( v:Int ) Virtual
		Print "a "+v
	End
End
Class B Extends A
	Property P:Int() Override
		Return Super.P+10
	Setter( v:Int ) Override
		Super.P=v*2
	End
End
Local a:A=New B
a.P+=1
' prints: a 24

' case: writes-through-read-only-property
Class Part
	Field n:Int
End
Class C
	Field _cells:=New Int[1],_part:=New Part
	Property Cells:Int[]()
		Return _cells
	End
	Property Piece:Part()
		Return _part
	End
End
Local c:=New C
c.Cells[0]+=3
c.Piece.n+=4
c._cells[0]*c._part.n
' gives: 12

' case: interface-through-inheritance
Interface IVoice
	Method Speak:String()
	Method Legs:Int()
End
Class Animal Implements IVoice
	Method Speak:String() Virtual
		Return "..."
	End
	Method Legs:Int()
		Return 4
	End
End
Class Dog Extends Animal
	Method Speak:String() Override
		Return "woof"
	End
End
Class Puppy Extends Dog Implements IVoice
End
Local v:IVoice=New Puppy
v.Speak()+v.Legs()
' gives: "woof4"

' case: interface-extends-several
Interface IRead
	Method Read:Int()
End
Interface IWrite
	Method Write( n:Int )
End
Interface IBoth Extends IRead,IWrite
End
Class Cell Implements IBoth
	Field n:Int
	Method Write( n:Int )
		Self.n=n
	End
	Method Read:Int()
		Return n
	End
End
Local c:=New Cell,both:IBoth=c,w:IWrite=both
w.Write( 5 )
Print both.Read()+Cast<IRead>( w ).Read()
Print Cast<Cell>( w )=c
Print w=c
' prints: 10
' prints: True
' prints: True

' case: interface-property-with-setter
Interface ISized
	Property Size:Int()
	Setter( size:Int )
End
Class Bag Implements ISized
	Field n:=1
	Property Size:Int()
		Return n
	Setter( size:Int )
		n=size
	End
End
Local s:ISized=New Bag
s.Size+=2
s.Size
' gives: 3

' case: interface-method-missing
Interface I
	Method F()
End
Class C Implements I
End
Local c:=New C
' fails: type type-mismatch

' case: interface-method-says-override
Interface I
	Method F()
End
Class C Implements I
	Method F() Override
	End
End
' fails: type invalid-declaration

' case: interface-is-not-structural
Interface I
	Method F()
End
Class C
	Method F()
	End
End
Local o:Object=New C
Print o Implements I
Print Cast<I>( o )=Null
' prints: False
' prints: True

' case: null-extends-nothing
Class A
End
Class B Extends A
End
Local a:A
Print a Extends B
Print Cast<B>( a )=Null
' prints: False
' prints: True

' case: cast-of-unrelated-class
Class A
End
Class B
End
Local b:=Cast<B>( New A )
' fails: type type-mismatch

' case: number-is-not-an-object
Local o:Object=5
' fails: type type-mismatch

' case: extension-reaches-subclasses
Class A
	Field n:=2
End
Class B Extends A
End
Class A Extension
	Property Twice:Int()
		Return n*2
	Setter( v:Int )
		n=v/2
	End
	Operator*:Int( k:Int )
		Return Self.Twice*k
	End
End
Local b:=New B
b.Twice+=6
b.n+"/"+b*3
' gives: "5/30"

' case: interface-met-by-a-library-method
Interface IJoined
	Method Join:String( separator:String )
End
Class Words Extends Stack<String> Implements IJoined
End
Local words:=New Words
words.Add( "a" );words.Add( "b" )
Cast<IJoined>( words ).Join( "-" )
' gives: "a-b"

' case: overloaded-method-after-safe-dot
Class C
	Method M()
	End
	Method M( n:Int )
	End
End
Local c:=New C,f:Void()=c?.M
' fails: type type-mismatch

' case: the arguments of a chained constructor see fields with null values
Struct Size
	Field width:=2
End
Class Base
	Field label:="base"
	Method New( note:String )
		Print note
	End
End
Class Tile Extends Base
	Field count:=5,size:Size,marks:Int[]
	Method New()
		Self.New( Describe()+"!" )
	End
	Method New( note:String )
		Super.New( note+Self.count )
	End
	Method Describe:String()
		Return "["+label+"]"+count+size.width+marks.Length
	End
End
New Tile().Describe()
' prints: []020!0
' gives: "[base]520"

' case: a lambda among the arguments of Super.New captures Self
Class Button
	Field action:String()
	Method New( action:String() )
		Self.action=action
		Print action().Length
	End
End
Class Quit Extends Button
	Field word:="bye"
	Method New()
		Super.New( Lambda:String()
			Return word
		End )
	End
End
New Quit().action()
' prints: 0
' gives: "bye"

' case: a Virtual class makes the methods of all its descendants virtual
Class Animal Virtual
	Method Sound:String()
		Return "..."
	End
	Property Legs:Int() Final
		Return 4
	End
End
Class Dog Extends Animal
	Method Sound:String()
		Return "woof"+Super.Sound()
	End
	Operator To:String()
		Return "dog"
	End
	Method Same<T>:T( value:T )
		Return value
	End
End
Class Puppy Extends Dog
	Operator To:String()
		Return "puppy"
	End
End
Class Dog Extension
	Method Tag:String()
		Return "tag"
	End
End
Local dog:Dog=New Puppy,animal:Animal=dog
animal.Sound()+" "+dog+" "+dog.Same( animal.Legs )+" "+dog.Tag()
' gives: "woof... puppy 4 tag"

' case: a method of a Virtual class takes no Override
Class Animal Virtual
	Method Sound:String()
		Return "..."
	End
	Property Legs:Int() Final
		Return 4
	End
End
Class Cat Extends Animal
	Method Sound:String() Override
		Return "mew"
	End
End
' fails: type invalid-declaration

' case: a Final method of a Virtual class stays
Class Animal Virtual
	Method Sound:String()
		Return "..."
	End
	Property Legs:Int() Final
		Return 4
	End
End
Class Hen Extends Animal
	Property Legs:Int()
		Return 2
	End
End
' fails: type invalid-declaration

' case: a method of a Virtual class keeps its result type
Class Animal Virtual
	Method Sound:String()
		Return "..."
	End
	Property Legs:Int() Final
		Return 4
	End
End
Class Cat Extends Animal
	Method Sound:Int()
		Return 1
	End
End
' fails: type invalid-declaration

' case: a struct is not Virtual
Struct Point Virtual
End
' fails: syntax invalid-declaration

' case: only a Default Virtual method gives way to the class
Interface Named
	Method Name:String()
	Method Title:String() Default Virtual
		Return "the "+Name()
	End
	Method Kind:String() Default
		Return "named"
	End
	Property Initial:String() Default
		Return Name().Left( 1 )
	Setter( initial:String ) Default
		Print "not "+initial
	End
End
Class Baker Implements Named
	Method Name:String()
		Return "baker"
	End
End
Class Queen Extends Baker
	Method Title:String()
		Return "her majesty"
	End
	Method Kind:String()
		Return "royal"
	End
End
For Local one:=Eachin New Named[]( New Baker,New Queen )
	Print one.Title()+", "+one.Kind()+", "+one.Initial
Next
Local named:Named=New Baker
named.Initial="x"
' prints: the baker, named, b
' prints: her majesty, named, b
' prints: not x

' case: a Default that serves another interface must fit it
Interface Counted
	Method Size:Int() Default Virtual
		Return 1
	End
End
Interface Worded
	Method Size:String()
End
Class Both Implements Counted,Worded
End
' fails: type invalid-declaration

' case: a struct inherits no Default
Interface Sized
	Method Size:Int() Default Virtual
		Return 1
	End
End
Struct Dot Implements Sized
End
New Dot().Size()
' fails: type unknown-field

' case: only an interface has a Default
Class Plain
	Method Run() Default
	End
End
' fails: syntax unexpected-token
