' case: unclosed parenthesis
(1+2

' case: missing operand
1+

' case: unclosed string
Print "open
Print 2

' case: c equality
If 1==1 Print "yes"

' case: c and
True && False

' case: caret
5^2

' case: percent
7%2

' case: slash comment
Local a:=1 // one

' case: curly quote
Print “hi”

' case: braces
If True {
Print 1
}

' case: let
let x=1

' case: as
Local x As Int

' case: keyword as a name
Local step:=1

' case: local without a type
Local x=1

' case: assignment with colon
x:=1

' case: call without parentheses
Greet "you"

' case: semicolon after local
Local a:=1;Print a

' case: break before a parenthesis
Print Max( 1,2
)

' case: break before an operator
Local a:=1
*2

' case: trailing point
1.+2

' case: array literal
Local a:=[1,2]

' case: c conditional
True ? a : b

' case: chained conditional
False ? 1 Else True ? 2 Else 3

' case: generic trap
Local a:=1,b:=2,c:=3
a<b>c

' case: generic before equals
Local s:Stack<Int>=New Stack<Int>

' case: nested one-line if
If True Then If True Then Print 1

' case: c for
For (i=0;i<3;i+=1)
Next

' case: one-line lambda
Local f:=Lambda:Int() Return 1 End

' case: function without end
Function F()
  Print 1

Function Main()
  F()
End

' case: inner block without end
Function Main()
  For Local i:=1 To 3
    Print i
End

' case: wrong closing word
While True
  Exit
Next

' case: repeat closed by end
Repeat
  Exit
End

' case: end of nothing
If True Print 1
Endif

' case: else without if
Print 1
Else
Print 2

' case: case without select
Case 1

' case: if left open before a case
Select 1
Case 1
  If True
    Print 1
Case 2
End

' case: try without catch
Try
  Print 1
End

' case: select without case
Select 1
End

' case: two syntax errors
Print 1+)
Print 2
Print *3

' case: statement beside main
Print 1
Function Main()
End

' case: operation as a statement
1+2
Print 3

' case: method outside a class
Method Go()
End

' case: nested function
Function A()
  Function B()
  End
End

' case: local in a class
Class C
  Local x:=1
End

' case: struct with a base
Struct A
End
Struct B Extends A
End

' case: operator not
Class C
  Operator Not:Bool()
    Return True
  End
End

' case: parameters missing
Function F:Int
  Return 1
End

' case: parameter without a type
Function F( n )
End

' case: using too late
Global a:=1
Using std..

' case: other import
#Import "<mojo>"

' case: unknown symbol
#If __DEBUGG__
#End

' case: unknown directive
#include <stdio.h>

' case: directive closes nothing
#End

' case: unknown name
Local total:=1
totl+totl

' case: name in another case
sqrt( 2 )

' case: unknown type
Local n:Integer

' case: script local in a function
Local secret:=1
Function Peek:Int()
  Return secret
End

' case: unknown member
"abc".length

' case: independent errors
Local a:Int="1"
Local b:=missing+1
Print b*2
Print True+1

' case: string to number
Local n:Int="5"

' case: print an object
Class C
End
Print New C

' case: print an enum
Enum E
  A
End
Print E.A

' case: print a function
Function F:Int()
  Return 1
End
Print F

' case: print nothing
Function F()
End
Print F()

' case: downcast
Class A
End
Class B Extends A
End
Local b:B=New A

' case: null without a type
Local x:=Null

' case: string times
"6"*2

' case: not binds tightly
Local n:=2
Print Not n & 1

' case: negate unsigned
-UInt( 1 )

' case: missing operator
Struct V
End
Local v:V
v+v

' case: operator on the right
Struct V
End
Local v:V
2*v

' case: operator hides joining
Struct V
  Operator+:V( v:V )
    Return v
  End
  Operator To:String()
    Return "v"
  End
End
Local v:V
v+"!"

' case: choices differ
True ? New Int[1] Else 2

' case: no overload
Function F( n:Int )
End
Function F( a:String,b:Int=1 )
End
F( New Int[1] )

' case: ambiguous
Function F( n:Int )
End
Function F( x:Float )
End
F( Byte( 1 ) )

' case: wrong count
Sqrt( 1,2 )

' case: wrong argument
Sqrt( "4" )

' case: one type for both
Min( 1,2.5 )

' case: error in an instance
Function Half<T>:T( v:T )
  Return v/2
End
Half( "five" )

' case: error in the library
Abs( UInt( 1 ) )

' case: where fails
New IntStack().Join( "," )

' case: type arguments missing
Local s:Stack

' case: endless instances
Function Grow<T>( x:T )
  Grow( New T[1] )
End
Grow( 1 )

' case: missing return
Function F:Int( n:Int )
  If n Return 1
End

' case: return without a type
Function F()
  Return 1
End

' case: declared twice
Local x:=1
Local x:="a"
x*2

' case: same parameters
Function F( a:Int )
End
Function F( b:Int )
End

' case: const
Const limit:=3
limit=4

' case: captured
Local n:=1
Local f:=Lambda()
  n+=1
End

' case: string element
Local s:="abc"
s[0]=65

' case: field of a temporary
Struct S
  Field v:Int
End
Function Make:S()
  Return Null
End
Make().v=1
Print 1

' case: no setter
"abc".Length=2
Print 1

' case: name as a statement
Local x:=1
x
Print x

' case: exit outside a loop
Exit

' case: field without an object
Class C
  Field n:=1
  Function F:Int()
    Return n
  End
End

' case: override missing
Class A
  Method F() Virtual
  End
End
Class B Extends A
  Method F()
  End
End

' case: override of a final method
Class A
  Method F()
  End
End
Class B Extends A
  Method F() Override
  End
End

' case: unimplemented
Interface IShape
  Method Area:Float()
End
Class Dot Implements IShape
End
New Dot

' case: base needs arguments
Class A
  Method New( n:Int )
  End
End
Class B Extends A
End

' case: own base
Class A Extends B
End
Class B Extends A
End

' case: struct in itself
Struct S
  Field inner:S
End

' case: type depends on itself
Global a:=b
Global b:=a

' case: eachin a number
For Local x:=Eachin 5
Next

' case: throw a string
Throw "oops"

' case: main with a result
Function Main:Int()
  Return 0
End

' case: null object
Class C
  Field n:=1
End
Local c:C
c.n+1

' case: division by zero
Local z:=0
10/z

' case: index
New Int[]( 1,2 )[2]

' case: empty stack
Local s:=New IntStack
s.Pop()

' case: stack index
Local s:=New IntStack
Print s[0]

' case: assertion
Assert( 1>2,"order" )

' case: uncaught
Class Oops Extends Throwable
End
Throw New Oops

' case: variant
Local v:Variant=5
Cast<String>( v )

' case: pointer
Local x:=1,p:=Varptr x
p[1]

' case: recursion
Function F:Int()
  Return F()
End
F()

' case: endless loop
Repeat
Forever

' case: a misspelt end
Repeat
	Print 1
Forevre

' case: an end after a one-line If
If True Print 1
	Print 2
Endif
