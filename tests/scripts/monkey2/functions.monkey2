' case: recursion
Function Fib:Int( n:Int )
	Return n<2 ? n Else Fib( n-1 )+Fib( n-2 )
End
Fib( 15 )
' gives: 610

' case: default-arguments
Function Pack:String( a:Int=1,b:Int=2,c:Int=3 )
	Return a+"/"+b+"/"+c
End
Function Main()
	Print Pack()
	Print Pack( 9 )
	Print Pack( ,8 )
	Print Pack( 7,,6 )
End
' prints: 1/2/3
' prints: 9/2/3
' prints: 1/8/3
' prints: 7/2/6

' case: arguments-and-results-convert
Function Half:Int( f:Float )
	Return f/2
End
Function Text:String( s:String )
	Return s+s
End
Print Half( 7 )
Print Text( 12 )
' prints: 3
' prints: 1212

' case: overload-exact
Function F:String( v:Int )
	Return "int"
End
Function F:String( v:Float )
	Return "float"
End
Function F:String( v:String )
	Return "string"
End
Print F( 1 )
Print F( 1.0 )
Print F( "1" )
' prints: int
' prints: float
' prints: string

' case: overload-ambiguous
Function F( v:Int )
End
Function F( v:Float )
End
Function Main()
	Local b:Byte=1
	F( b )
End
' fails: type type-mismatch

' case: missing-return
Function F:Int( n:Int )
	If n Return 1
End
Function Main()
	Print F( 1 )
End
' fails: type invalid-declaration

' case: select-does-not-count-as-return
Function F:Int( n:Int )
	Select n
	Case 1 Return 1
	Default Return 2
	End
End
Function Main()
	Print F( 1 )
End
' fails: type invalid-declaration

' case: wrong-argument-count
Function F( a:Int )
End
Function Main()
	F( 1,2 )
End
' fails: type argument-count

' case: static-local
Function Ticket:Int()
	Global last:=100
	last+=1
	Return last
End
Print Ticket()
Print Ticket()
' prints: 101
' prints: 102

' case: local-const-is-set-once
Function First:Int( n:Int )
	Const seen:=n
	Return seen
End
Function Main()
	Print First( 1 )
	Print First( 2 )
End
' prints: 1
' prints: 1

' case: function-values
Function Inc:Int( n:Int )
	Return n+1
End
Function Twice:Int( f:Int( Int ),n:Int )
	Return f( f( n ) )
End
Function Main()
	Print Twice( Inc,5 )
	Print Twice( Lambda:Int( n:Int )
		Return n*n
	End,3 )
End
' prints: 7
' prints: 81

' case: capture-is-a-copy
Local n:=1
Local get:=Lambda:Int()
	Return n
End
n=2
Print get()
' prints: 1

' case: capture-is-read-only
Function Main()
	Local n:=1
	Local bump:=Lambda()
		n+=1
	End
End
' fails: type invalid-assignment

' case: closure-factory
Function Counter:Int()( start:Int )
	Local cell:=New Int[]( start )
	Return Lambda:Int()
		cell[0]+=1
		Return cell[0]
	End
End
Local a:=Counter( 10 ),b:=Counter( 20 )
Print a()
Print a()
Print b()
' prints: 11
' prints: 12
' prints: 21

' case: lambda-called-at-once
Print Lambda:Int( a:Int,b:Int )
	Return a*b
End( 6,7 )
' prints: 42

' case: lambda-needs-lines
Lambda:Int() Return 1 End()
' fails: syntax unexpected-token

' case: null-function
Function Main()
	Local f:Int( Int )
	Print f=Null
	Print f( 3 )
End
' prints: True
' prints: 0

' case: function-lists
Function A()
	Print "a"
End
Function B()
	Print "b"
End
Function Main()
	Local event:Void()
	event+=A
	event+=B
	event()
	event-=A
	event()
End
' prints: a
' prints: b
' prints: b

' case: alias
Alias Op:Int( Int,Int )
Function Main()
	Local add:Op=Lambda:Int( a:Int,b:Int )
		Return a+b
	End
	Print add( 2,3 )
End
' prints: 5

' case: defaults-run-at-each-call
Global ticket:=0
Function Take:Int()
	ticket+=1
	Return ticket
End
Function F:Int( n:Int=Take() )
	Return n
End
New Int[]( F(),F( 9 ),F() )
' gives: [1, 9, 2]

' case: default-sees-the-file-not-the-caller
Global size:=1
Function F:Int( n:Int=size )
	Return n
End
Function G:Int( size:Int )
	Return F()
End
G( 50 )
' gives: 1

' case: default-cannot-see-parameter
Function F:Int( a:Int,b:Int=a )
	Return b
End
F( 1 )
' fails: type unknown-name

' case: empty-argument-needs-default
Function F( a:Int,b:Int=2 )
End
F( ,1 )
' fails: type argument-count

' case: do-not-nest
Function Outer()
	Function Inner()
	End
End
' fails: syntax misplaced

' case: method-outside-type
Method M()
End
' fails: syntax misplaced

' case: field-outside-type
Field n:Int
' fails: syntax misplaced

' case: local-in-class
Class C
	Local n:Int
End
' fails: syntax misplaced

' case: all-branches-leave
Class E Extends Throwable
End
Function F:Int( n:Int )
	If n<0
		Throw New E
	Elseif n=0
		Return 10
	Else
		If n=1 Return 20 Else Return 30
	Endif
End
F( 0 )+F( 2 )
' gives: 40

' case: forever-does-not-count-as-return
Function F:Int()
	Repeat
		Return 1
	Forever
End
' fails: type invalid-declaration

' case: try-does-not-count-as-return
Function F:Int()
	Try
		Return 1
	Catch e:Throwable
		Return 2
	End
End
' fails: type invalid-declaration

' case: runtime-error-does-not-count-as-return
Function F:Int()
	RuntimeError( "no" )
End
' fails: type invalid-declaration

' case: void-returns-value
Function F()
	Return 1
End
' fails: type type-mismatch

' case: return-without-value
Function F:Int()
	Return
End
' fails: type type-mismatch

' case: void-is-not-printable
Function F()
End
Print F()
' fails: type type-mismatch

' case: duplicate-signature
Function F:Int( a:Int )
	Return 1
End
Function F:String( b:Int )
	Return ""
End
' fails: type duplicate-name

' case: overload-nearest-base
Class A
End
Class B Extends A
End
Class C Extends B
End
Function F:String( v:Object )
	Return "object"
End
Function F:String( v:A )
	Return "a"
End
Function F:String( v:Bool )
	Return "bool"
End
Local o:Object=New C
F( New C )+" "+F( o )+" "+F( 1 )
' gives: "a object bool"

' case: overload-better-on-one-argument
Function F:String( a:Int,b:Float )
	Return "int"
End
Function F:String( a:Float,b:Float )
	Return "float"
End
F( 1,2 )+" "+F( 1.0,2 )
' gives: "int float"

' case: overload-crossed
Function F( a:Int,b:Float )
End
Function F( a:Float,b:Int )
End
F( 1,1 )
' fails: type type-mismatch

' case: overload-widening-is-no-better
Function F( v:Long )
End
Function F( v:String )
End
F( 1 )
' fails: type type-mismatch

' case: overload-default-makes-a-tie
Function F( a:Int )
End
Function F( a:Int,b:Int=0 )
End
F( 1 )
' fails: type type-mismatch

' case: overload-chosen-by-target-type
Function F:String( v:Int )
	Return "int"
End
Function F:String( v:String )
	Return "text"
End
Local a:String( Int )=F,b:String( text:String )=F
a( 1 )+" "+b( 1 )
' gives: "int text"

' case: overloaded-name-has-no-type
Function F( v:Int )
End
Function F( v:String )
End
Local f:=F
' fails: type type-mismatch

' case: value-types-must-match
Function F:Int( n:Int )
	Return n
End
Local f:Float( Int )=F
' fails: type type-mismatch

' case: value-has-no-truthiness
Local f:Void()
If f Print "set"
' fails: type type-mismatch

' case: library-function-as-value
Local f:Double( Double )=Sqrt
f( 9 )
' gives: 3.0

' case: null-value-still-runs-arguments
Function Loud:Int()
	Print "argument"
	Return 1
End
Local f:String( Int )
f( Loud() )
' prints: argument
' gives: ""

' case: list-returns-last-result
Function A:Int( n:Int )
	Print "a"
	Return n+1
End
Function B:Int( n:Int )
	Return n*10
End
Local f:=A
f+=B
Local g:=f
f-=B
Print g( 2 )
Print f( 2 )
f-=B
f-=A
f=Null
Print f( 2 )
' prints: a
' prints: 20
' prints: a
' prints: 3
' prints: 0

' case: list-removes-bound-method-of-one-object
Class Ear
	Field name:String
	Method Hear()
		Print name
	End
End
Local a:=New Ear,b:=New Ear,bell:Void()
a.name="a";b.name="b"
bell+=a.Hear;bell+=b.Hear
bell-=a.Hear
bell()
bell-=b.Hear
Print bell=Null
' prints: b
' prints: True

' case: list-changed-while-it-runs
Global bell:Void()
Function Once()
	Print "once"
	bell-=Once
End
Function Always()
	Print "always"
End
bell+=Once;bell+=Always
bell();bell()
' prints: once
' prints: always
' prints: always

' case: values-compare-by-identity
Function Make:Int()( n:Int )
	Return Lambda:Int()
		Return n
	End
End
Local a:=Make( 1 ),b:=Make( 1 ),c:=a,m:=Make
New Bool[]( a=b,a=c,m=Make )
' gives: [False, True, True]

' case: capture-in-loop
Local fs:=New Stack<Int()>
For Local i:=1 To 3
	fs.Add( Lambda:Int()
		Return i*i
	End )
Next
fs[0]()+fs[1]()+fs[2]()
' gives: 14

' case: capture-through-two-lambdas
Local a:=1
Local outer:=Lambda:Int( Int )( b:Int )
	Return Lambda:Int( c:Int )
		Return a*100+b*10+c
	End
End
a=9
outer( 2 )( 3 )
' gives: 123

' case: lambda-shares-fields-and-globals
Global total:=0
Class C
	Field n:=1
	Method Bumper:Void()()
		Return Lambda()
			n+=1
			total+=Self.n
		End
	End
End
Local c:=New C,f:=c.Bumper()
c.n=10
f();f()
c.n+"/"+total
' gives: "12/23"

' case: lambda-own-locals-are-writable
Local n:=1
Local f:=Lambda:Int( n:Int )
	Local k:=2
	n+=1;k*=n
	Return k
End
f( 4 )+n
' gives: 11

' case: lambda-needs-return
Local f:=Lambda:Int()
	Print 1
End
' fails: type invalid-declaration

' case: lambda-in-global-and-field
Global fact:Int( Int )
Global five:=Lambda:Int()
	Return 5
End
fact=Lambda:Int( n:Int )
	Return n<2 ? 1 Else n*fact( n-1 )
End
Class C
	Field twice:=Lambda:Int( n:Int )
		Return n*2
	End
End
New C().twice( fact( five() ) )
' gives: 240
