' case: bare-arithmetic
1+2*3
' gives: 7

' case: bare-string
"a"+"b"+1
' gives: "ab1"

' case: bare-equality
3*3=9
' gives: True

' case: bare-float
10/4.0
' gives: 2.5

' case: bare-double
Sqrt( 2 )
' gives: 1.4142135623730951

' case: bare-array
"a,b,c".Split( "," )
' gives: ["a", "b", "c"]

' case: bare-int-array
New Int[]( 3,1,2 ).Slice( 1 )
' gives: [1, 2]

' case: bare-with-comment
6*7 'the answer
' gives: 42

' case: statements-then-value
Local total:=0
For Local i:=1 To 4
	total+=i*i
Next
total
' gives: 30

' case: function-then-value
Function Cube:Int( n:Int )
	Return n*n*n
End
Cube( 3 )+1
' gives: 28

' case: name-equals-in-parentheses
Local x:=5
(x=5)
' gives: True

' case: name-equals-is-assignment
Local x:=5
x=6
Print x
' prints: 6

' case: declaration-after-use
Print Greet( "you" )
Function Greet:String( who:String )
	Return "hi "+who
End
Print "done"
' prints: hi you
' prints: done

' case: global-seen-by-functions
Global hits:=0
Function Hit()
	hits+=1
End
Hit()
Hit()
Print hits
' prints: 2

' case: local-hidden-from-functions
Local secret:=1
Function Peek:Int()
	Return secret
End
Print Peek()
' fails: type unknown-name

' case: main-runs
Namespace demo.app

#Import "<std>"

Using std..

Function Main:Void()
	Print "in main"
End Function
' prints: in main

' case: main-and-statement
Print "outside"
Function Main()
	Print "inside"
End
' fails: syntax misplaced

' case: main-with-parameter
Function Main( n:Int )
	Print n
End
' fails: type invalid-declaration

' case: bare-unknown-name
nothing+1
' fails: type unknown-name

' case: bare-incomplete
(1+2
' fails: syntax unexpected-end

' case: globals-come-before-main
Function Note:Int( s:String )
	Print s
	Return 3
End
Function Main()
	Print "main "+late
End
Global late:=Note( "late" )
' prints: late
' prints: main 3

' case: main-with-result
Function Main:Int()
	Return 0
End
' fails: type invalid-declaration

' case: local-beside-main
Local n:=1
Function Main()
End
' fails: syntax misplaced

' case: only-file-level-main-starts-a-program
Class App
	Function Main()
		Print "member"
	End
End
Function main()
	Print "lower"
End
Print "script"
App.Main()
' prints: script
' prints: member

' case: script-globals-come-before-statements
Print "first statement"
Global g:=Note()
Function Note:Int()
	Print "global"
	Return 1
End
' prints: global
' prints: first statement

' case: script-global-cannot-see-local
Local a:=1
Global b:=a
Print b
' fails: type unknown-name

' case: nested-global-is-not-a-file-member
If True
	Global g:=1
Endif
Function Peek:Int()
	Return g
End
Print Peek()
' fails: type unknown-name

' case: last-line-sum-compares
Local x:=5
x+0=5
' gives: True

' case: last-line-call-compares
Max( 1,2 )=3
' gives: False

' case: last-line-starting-with-literal-compares
"abc".Length=3
' gives: True

' case: last-line-member-assigns
Class C
	Property P:Int()
		Return 5
	Setter( v:Int )
		Print "set "+v
	End
End
Local c:=New C
c.P=5
' prints: set 5

' case: last-line-index-assigns
Class C
	Operator[]=( i:Int,v:Int )
		Print i+" gets "+v
	End
End
Local c:=New C
c[1]=2
' prints: 1 gets 2

' case: last-line-assigns-to-const
Const k:=5
k=5
' fails: type invalid-assignment

' case: last-line-name-starts-an-expression
Local x:=17
x Mod 5 Shl 1
' gives: 4

' case: last-line-before-blank-and-comment
6*7

'nothing more
' gives: 42

' case: expression-before-last-line
1+2
Print 3
' fails: syntax misplaced

' case: return-ends-a-script
Print 1
If True Return
Print 2
' prints: 1

' case: using-after-declaration
Const k:=1
Using std..
Function Main()
End
' fails: syntax misplaced

' case: namespace-after-using
Using std..
Namespace late
Function Main()
End
' fails: syntax misplaced

' case: namespace-names-types
Namespace zoo.pens
Class Cat
End
Enum Food
	Fish
End
Print Typeof<Cat>.Name
Print Typeof( Food.Fish )
' prints: zoo.pens.Cat
' prints: zoo.pens.Food

' case: own-names-hide-library-names
Class Stack
	Field depth:=3
End
Function Max:String( a:Int,b:Int )
	Return "mine"
End
Const Pi:=3
Print New Stack().depth
Print Max( 1,2 )
Print Pi
Print New std.collections.Stack<Int>().Length
' prints: 3
' prints: mine
' prints: 3
' prints: 0
