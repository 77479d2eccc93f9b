' case: generic-trial-in-arguments
Function F( p:Bool,q:Bool )
End
Local a:=1,b:=2,c:=3
F( a<b,b>c )
' fails: syntax unexpected-token

' case: generic-trial-fails-and-compares
Function F:Int( n:Int )
	Return n
End
Local a:=1,b:=New Int[]( 5 ),s:="abc"
Print a<b[0]
Print a<s.Length
Print a<F( a )
Print a<Int( 2.5 )
Print a<s.Length Or a>0
Print a<s.Length=True
' prints: True
' prints: True
' prints: False
' prints: True
' prints: True
' prints: True

' case: generic-trial-stops-at-greater-or-equal
Local a:=1,b:=2
New Bool[]( a<b,b>=a )
' gives: [True, True]

' case: generic-arguments-of-every-shape
Function Name<T>:String()
	Return Typeof<T>.Name
End
Print Name<Int[,]>()
Print Name<Bool( Int,String )>()
Print Name<Int Ptr>()
Print New Stack<Map<Int,Stack<Int[]>>>().Length
' prints: Int[,]
' prints: Bool(Int,String)
' prints: Int Ptr
' prints: 0

' case: question-dot-before-digit
True?.5 Else 1.5
' fails: syntax unexpected-token

' case: question-blank-dot
True? .5 Else 1.5
' gives: 0.5

' case: juxtaposed-assignment
Local a:=1,b:=0
If a=1 b=2
If a<b a=b=2
Select b
Case 1+1 b=7
End
a+"/"+b
' gives: "1/7"

' case: juxtaposed-parenthesis-is-a-call
Local ok:=True,s:=New IntStack
If ok (s).Clear()
' fails: syntax unexpected-end

' case: else-of-conditional-comes-first
Local x:=0
For Local i:=0 To 2
	If i x=i=1 ? 10 Else 20 Else x=30
	Print x
Next
' prints: 30
' prints: 10
' prints: 20

' case: bare-return-before-else
Function F( n:Int )
	If n Return Else Print "zero"
	Print "end"
End
F( 1 );F( 0 )
' prints: zero
' prints: end

' case: comment-after-then-opens-a-block
If True Then 'still a block
	Print 1
	Print 2
Endif
' prints: 1
' prints: 2

' case: lambdas-as-two-arguments
Function Both:Int( f:Int(),g:Int() )
	Return f()*10+g()
End
Print Both( Lambda:Int()
	If True
		Return 1
	End
	Return 0
End,Lambda:Int()
	Return 2
End )+100
' prints: 112

' case: signatures-are-types
Function Row:Int[]( n:Int )
	Return New Int[n]
End
Function Maker:Int[]( Int )()
	Return Row
End
Function Makers:Int[]( Int )[]()
	Return New Int[]( Int )[]( Row,Maker() )
End
Makers()[1]( 2 )
' gives: [0, 0]

' case: parameter-needs-a-name
Function F( Int )
End
' fails: syntax invalid-declaration

' case: abstract-method-has-no-end
Class A
	Method F() Abstract
	End
End
' fails: syntax unbalanced

' case: new-array-then-index
New Int[3][0]
' fails: syntax unexpected-token

' case: new-array-then-member
New Int[3].Length+New Int[]( 4,5 )[1]
' gives: 8

' case: new-dot-names-a-type
Class A
	Field x:=1
End
New A.x
' fails: type misplaced

' case: new-with-name-argument
Class A
	Field x:Int
	Method New( x:Int )
		Self.x=x
	End
End
Local n:=4
New A( n ).x
' gives: 4

' case: until-in-header-and-as-closer
Local s:="",n:=0
Repeat
	n+=1
	For Local i:=0 Until n
		s+=i
	Next
Until n=3
s
' gives: "001012"

' case: blanks-around-everything
Class Box < T >
	Field v : T
	Operator [] : T ( i : Int )
		Return v
	End
End
Local b := New Box < Int > ()
b . v = 3
b [ 0 ]
' gives: 3
