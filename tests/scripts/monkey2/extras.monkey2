' case: named-endings
Interface I
	Method F:Int()
End Interface
Struct S
	Field n:=2
	Operator-:Int()
		Return -n
	End Method
End Struct
Class C Implements I
	Method F:Int()
		Return P
	End Method
	Property P:Int()
		Return Lambda:Int()
			Return -New S
		End Lambda()
	End Property
End Class
New C().F()
' gives: -2

' case: mismatched-ending
Class C
End Struct
' fails: syntax unbalanced

' case: setter-first-and-write-only
Class C
	Field n:Int
	Property P( v:Int )
		n=v
	Getter:Int()
		Return n+1
	End
	Property Sink( v:Int )
		n=-v
	End
End
Local c:=New C
c.P=4
Print c.P
c.Sink=2
Print c.n
' prints: 5
' prints: -2

' case: lists-of-aliases-and-trailing-enum-comma
Alias Count:Int,Name:String
Enum E
	A,
	B,
End
Local c:Count=E.B,n:Name=c
n
' gives: "1"

' case: last-argument-left-empty
Function F:Int( a:Int,b:Int=2 )
	Return a*10+b
End
F( 1, )
' gives: 12

' case: eachin-with-type-or-existing-variable
For Local s:String=Eachin New Int[]( 1 )
	Print s+1
Next
Local n:Int
For n=Eachin "ab"
Next
n
' prints: 11
' gives: 98

' case: block-statement-on-case-line
Select 1
Case 1 If True Print "a" Else Print "b"
Default Local unused:=0
End
' prints: a

' case: one-line-elseif
If False Then Print 1 Elseif True Then Print 2 Else Print 3
' prints: 2

' case: step-is-called-once
Function Stride:Int()
	Print "stride"
	Return 2
End
For Local i:=0 To 2 Step Stride()
	Print i
Next
' prints: stride
' prints: 0
' prints: 2

' case: directive-spellings
#If (__RELEASE__ Or __DEBUG__) And __RELEASE__
Print 1
#Else If __DEBUG__
Print 2
#End If
' prints: 2

' case: own-namespace-qualifies
Namespace app.core
Function F:Int()
	Return 3
End
app.core.F()
' gives: 3

' case: override-narrows-result
Class A
	Method Copy:A() Virtual
		Return New A
	End
End
Class B Extends A
	Field n:=5
	Method Copy:B() Override
		Return New B
	End
End
New B().Copy().n
' gives: 5

' case: abstract-class-leaves-interface-open
Interface I
	Method F:Int()
End
Class A Implements I Abstract
End
Class B Extends A
	Method F:Int()
		Return 8
	End
End
Local i:I=New B
i.F()
' gives: 8

' case: static-through-instance
Class C
	Const K:=6
End
Local c:=New C
c.K
' gives: 6

' case: generic-conversion-operator
Struct Size<T>
	Field w:T
	Operator To<U>:Size<U>()
		Local r:Size<U>
		r.w=w
		Return r
	End
End
Local a:Size<Float>
a.w=2.75
Local b:Size<Int> =a
b.w
' gives: 2

' case: container-as-base
Class Deck Extends Stack<String>
	Method Deal:String()
		Return Pop()+Length
	End
End
Local d:=New Deck
d.Add( "ace" );d.Add( "king" )
d.Deal()+d[0]
' gives: "king1ace"

' case: container-extension
Class Stack<T> Extension
	Method Second:T()
		Return Self[1]
	End
End
New IntStack( New Int[]( 4,5 ) ).Second()
' gives: 5

' case: stack-iterator-edits
Local s:=New IntStack( New Int[]( 1,2,3,4 ) ),it:=s.All()
While Not it.AtEnd
	If it.Current Mod 2
		it.Erase()
	Else
		it.Current*=10
		it.Bump()
	Endif
Wend
s.ToArray()
' gives: [20, 40]

' case: list-iterator-edits
Local l:=New IntList( New Int[]( 1,2,3 ) ),it:=l.All()
While Not it.AtEnd
	If it.Current=2 it.Erase() Else it.Bump()
Wend
l.ToArray()
' gives: [1, 3]

' case: map-node-value-is-writable
Local m:=New IntMap<Int>
m[1]=5
For Local e:=Eachin m
	e.Value+=1
Next
m[1]
' gives: 6

' case: list-removes-current-during-eachin
Local l:=New IntList( New Int[]( 1,2,4,5 ) )
For Local n:=Eachin l
	If n Mod 2=0 l.Remove( n )
Next
l.ToArray()
' gives: [1, 5]

' case: member-named-like-its-type
Struct Size
	Field w:=3
End
Class View
	Property Size:Size()
		Return New Size
	End
End
New View().Size.w
' gives: 3

' case: container-iterator-is-passed-on
Class Bag
	Field items:=New IntStack( New Int[]( 4,5 ) )
	Method All:Stack<Int>.Iterator()
		Return items.All()
	End
End
For Local n:=Eachin New Bag
	Print n
Next
' prints: 4
' prints: 5
