' case: if-forms
Function Main()
	For Local n:=1 To 4
		If n=1 Then
			Print "one"
		Elseif n=2
			Print "two"
		Else If n=3 Then
			Print "three"
		Else
			Print "many"
		End If
	Next
End
' prints: one
' prints: two
' prints: three
' prints: many

' case: single-line-if
Function Main()
	Local n:=2
	If n=1 Print "a";Print "b"
	If n=2 n=5;Print n Else Print "no"
	If n<0 Then Print "neg" Else If n=0 Print "zero" Else Print "pos"
End
' prints: 5
' prints: pos

' case: single-line-if-holds-simple-statements
Function Main()
	If True Then If True Then Print 1
End
' fails: syntax unexpected-token

' case: for-to-until-step
Function Main()
	Local s:=""
	For Local i:=1 To 3
		s+=i
	Next
	For Local i:=0 Until 6 Step 2
		s+=i
	End
	For Local i:=3 To 1 Step -1
		s+=i
	End For
	For Local i:=3 To 1
		s+="never"
	Next
	Print s
End
' prints: 123024321

' case: for-float
Function Main()
	For Local f:=0.0 To 1 Step 0.5
		Print f
	Next
End
' prints: 0
' prints: 0.5
' prints: 1

' case: for-existing-variable
Local i:Int
For i=0 Until 3
Next
Print i
' prints: 3

' case: for-limit-is-reread
Function Main()
	Local n:=5
	For Local i:=0 Until n
		n-=1
		Print i
	Next
End
' prints: 0
' prints: 1
' prints: 2

' case: for-variable-is-scoped
Function Main()
	For Local i:=0 To 1
	Next
	Print i
End
' fails: type unknown-name

' case: while-exit-continue
Local n:=0
While True
	n+=1
	If n Mod 2=0 Continue
	If n>5 Exit
	Print n
Wend
' prints: 1
' prints: 3
' prints: 5

' case: repeat
Function Main()
	Local n:=9
	Repeat
		Print n
	Until n>0
	Repeat
		n-=4
		If n<0 Exit
	Forever
	Print n
End
' prints: 9
' prints: -3

' case: until-cannot-see-body
Function Main()
	Repeat
		Local done:=True
	Until done
End
' fails: type unknown-name

' case: exit-outside-loop
Function Main()
	Exit
End
' fails: type misplaced

' case: select
Function Main()
	For Local n:=1 To 4
		Select n
		Case 1,2
			Print "low"
		Case 3 Print "three"
		Default
			Print "high"
		End Select
	Next
End
' prints: low
' prints: low
' prints: three
' prints: high

' case: select-true
Function Main()
	Local n:=15
	Select True
	Case n<10
		Print "small"
	Case n<20
		Print "medium"
	Case n<30
		Print "large"
	End
End
' prints: medium

' case: exit-inside-select
For Local w:=Eachin New String[]( "go","stop","go" )
	Select w
	Case "stop"
		Exit
	End
	Print w
Next
' prints: go

' case: block-shadowing
Function Main()
	Local x:=1
	If x
		Local x:="inner"
		Print x
	Endif
	Print x
End
' prints: inner
' prints: 1

' case: duplicate-local
Function Main()
	Local x:=1
	Local x:=2
End
' fails: type duplicate-name

' case: local-is-reset-each-pass
Function Main()
	For Local i:=1 To 2
		Local n:Int
		n+=i
		Print n
	Next
End
' prints: 1
' prints: 2

' case: const-is-read-only
Const limit:=3
Function Main()
	limit=4
End
' fails: type invalid-assignment

' case: no-effect
Function Main()
	Local x:=1
	x
	Print x
End
' fails: type misplaced

' case: assignment-of-equality
Function Main()
	Local a:=2,b:=2,c:Bool
	c=a=b
	Print c
End
' prints: True

' case: globals-initialise-on-demand
Global total:=part*2
Global part:=21
Print total
' prints: 42

' case: type-error-before-any-output
Function Main()
	Print "never shown"
	Local n:Int="x"
End
' fails: type type-mismatch

' case: assert
Function Main()
	Assert( 1<2 )
	Print "first holds"
	Assert( 2<1,"order" )
End
' prints: first holds
' fails: runtime thrown

' case: later-locals-see-earlier
Local a:=2,b:=a*3,c:String=a+b,d:Bool
c+d
' gives: "8False"

' case: local-needs-a-type
Local x
' fails: syntax unexpected-end

' case: local-before-declaration
Print n
Local n:=1
' fails: type unknown-name

' case: local-of-void
Function F()
End
Local v:=F()
' fails: type type-mismatch

' case: parameter-shares-body-scope
Function F( n:Int )
	Local n:=1
End
' fails: type duplicate-name

' case: lookup-order
Global name:="file"
Class C
	Field name:="member"
	Method Show()
		Print name
		Local name:="local"
		Print name+" "+Self.name
	End
End
New C().Show()
Print name
' prints: member
' prints: local member
' prints: file

' case: branches-are-scopes
Select 2
Case 1
	Local v:=1
Case 2
	Local v:="two"
	Print v
End
Local v:=2.5
Print v
' prints: two
' prints: 2.5

' case: globals-in-source-order
Function Note:Int( s:String )
	Print s
	Return s.Length
End
Global a:=Note( "a" )
Global b:=Note( "b" )+d
Global c:=Note( "c" )
Global d:=Note( "dd" )
b
' prints: a
' prints: dd
' prints: b
' prints: c
' gives: 3

' case: global-read-through-call-is-not-early
Function Peek:Int()
	Return late
End
Global early:=Peek()
Global late:=5
early+"/"+late
' gives: "0/5"

' case: class-global-named-in-initialiser
Global total:=Config.Width*2
Class Config
	Const Width:=Margin+10
	Const Margin:=3
End
total
' gives: 26

' case: function-global-waits-until-reached
Function Note:Int()
	Print "init"
	Return 10
End
Function F:Int( use:Bool )
	If Not use Return 0
	Global n:=Note()
	n+=1
	Return n
End
Print F( False )
Print F( True )
Print F( True )
' prints: 0
' prints: init
' prints: 11
' prints: 12

' case: const-in-loop-is-set-once
For Local i:=1 To 2
	Const first:=i
	Print first
Next
' prints: 1
' prints: 1

' case: const-reference-has-writable-contents
Const table:=New Int[2]
table[1]=4
table
' gives: [0, 4]

' case: access-sections-have-no-effect
Private
Global hidden:=1
Internal
Class C
	Protected
	Field a:=2
	Private
	Method B:Int()
		Return 3
	End
	Internal
	Const K:=4
End
Public
hidden+New C().a+New C().B()+C.K
' gives: 10

' case: access-word-needs-own-line
Private Global n:=1
' fails: syntax unexpected-token

' case: block-endings
Local n:=0
While n<2
	n+=1
End While
While n<4
	n+=1
End
If n=4
	n+=1
End
n
' gives: 5

' case: wrong-block-ending
While False
Next
' fails: syntax unbalanced

' case: missing-block-ending
If True
	Print 1
' fails: syntax unexpected-end

' case: one-line-else-takes-whole-list
If True Print 1 Else Print 2;Print 3
If False Print 4 Else Print 5;Print 6
' prints: 1
' prints: 5
' prints: 6

' case: one-line-if-with-local
If True Local n:=1
' fails: syntax unexpected-token

' case: repeat-continue-goes-to-test
Local n:=0
Repeat
	n+=1
	If n>=2 Continue
	Print n
Until n=2
n
' prints: 1
' gives: 2

' case: for-continue-steps
Local s:=""
For Local i:=9 Until 0 Step -3
	If i=6 Continue
	s+=i
Next
s
' gives: "93"

' case: for-variable-is-writable
For Local i:=0 To 9
	Print i
	i+=3
Next
' prints: 0
' prints: 4
' prints: 8

' case: for-limit-is-called-each-pass
Function Limit:Int()
	Print "limit"
	Return 2
End
For Local i:=0 Until Limit()
	Print i
Next
' prints: limit
' prints: 0
' prints: limit
' prints: 1
' prints: limit

' case: for-direction-from-variable
For Local s:=Eachin New Int[]( 2,-2 )
	For Local i:=0 To s Step s
		Print i
	Next
Next
' prints: 0
' prints: 2
' prints: 0
' prints: -2

' case: for-type-comes-from-start
For Local i:=0 Until 2.5 Step 1.5
	Print i
Next
For Local f:Float=0 Until 2.5 Step 1.5
	Print f
Next
' prints: 0
' prints: 1
' prints: 2
' prints: 0
' prints: 1.5

' case: for-small-variable-wraps
For Local b:UByte=254 To 255
	Print b
	If b=0 Exit
Next
' prints: 254
' prints: 255
' prints: 0

' case: for-existing-variable-passes-limit
Global i:Int
For i=1 To 10 Step 4
Next
i
' gives: 13

' case: exit-leaves-innermost-loop
For Local i:=1 To 2
	For Local j:=1 To 3
		Select j
		Case 1 Continue
		Case 3 Exit
		End
		Print i+","+j
	Next
Next
' prints: 1,2
' prints: 2,2

' case: continue-outside-loop
Select 1
Case 1 Continue
End
' fails: type misplaced

' case: exit-does-not-cross-lambda
While True
	Local f:=Lambda()
		Exit
	End
Wend
' fails: type misplaced

' case: eachin-of-number
For Local n:=Eachin 5
Next
' fails: type type-mismatch

' case: eachin-over-an-iterator
Class Pulse
	Field n:=0
	Property AtEnd:Bool()
		Print "test"
		Return n=2
	End
	Property Current:Int()
		Return n
	End
	Method Bump()
		Print "bump"
		n+=1
	End
End
For Local n:=Eachin New Pulse
	If n=0 Continue
	Print n
Next
' prints: test
' prints: bump
' prints: test
' prints: 1
' prints: bump
' prints: test

' case: select-runs-subject-once-and-cases-in-order
Function Say:Int( n:Int )
	Print n
	Return n
End
Select Say( 2 )
Case Say( 1 ),Say( 2 ),Say( 3 )
	Print "hit"
Case Say( 2 )
	Print "again"
End
' prints: 2
' prints: 1
' prints: 2
' prints: hit

' case: select-converts-cases
Select 2
Case 2.9 Print "truncated"
End
Select "12"
Case 12 Print "as text"
End
Select 5
Case 5
Default Print "fell through"
End
' prints: truncated
' prints: as text

' case: select-case-must-convert
Select 1
Case "1" Print "one"
End
' fails: type type-mismatch

' case: select-needs-a-case
Select 1
Default
	Print 1
End
' fails: syntax unexpected-token

' case: literal-as-statement
5
Print 1
' fails: type misplaced

' case: new-as-statement
Class C
	Method New( n:Int=1 )
		Print n
	End
End
New C
New C( 2 )
Print "done"
' prints: 1
' prints: 2
' prints: done

' case: call-needs-parentheses
Function F( n:Int )
End
F 1
Print 2
' fails: syntax unexpected-token

' case: assign-to-call
Function F:Int()
	Return 1
End
F()=2
Print 3
' fails: type invalid-assignment

' case: debug-assert
DebugAssert( "text" )
Print "holds"
DebugAssert( 0,"zero" )
' prints: holds
' fails: runtime thrown

' case: an assignment or a call may follow a semicolon on a later line
Local log:=New StringStack,word:String
word="a"; ' A comment does not matter.

log.Push( word );
(log).Push( "b" )
log.Join( "" )
' gives: "ab"

' case: the line after a semicolon belongs to a one-line If
Local a:=0,b:=0
If a a=1;
b=1
b
' gives: 0

' case: a statement with a keyword cannot follow a semicolon on a later line
Local a:=0
a=1;
Print a
' fails: syntax missing-token
