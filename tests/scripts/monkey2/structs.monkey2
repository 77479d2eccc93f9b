' case: struct-copies-class-shares
Struct S
	Field v:Int
End
Class C
	Field v:Int
End
Local s1:=New S,s2:=s1,c1:=New C,c2:=c1
s2.v=1;c2.v=1
Print s1.v
Print c1.v
' prints: 0
' prints: 1

' case: struct-in-place
Struct S
	Field v:Int
	Method Bump()
		v+=1
	End
End
Function Touch( s:S )
	s.Bump()
End
Function Main()
	Local a:=New S[1]
	a[0].Bump()
	a[0].v+=10
	Touch( a[0] )
	For Local s:=Eachin a
		s.Bump()
	Next
	Print a[0].v
End
' prints: 11

' case: struct-default-skips-constructor
Struct S
	Field v:=7
	Method New()
		v=9
	End
End
Function Main()
	Local a:S,b:=New S
	Print a.v
	Print b.v
	Print Bool( a )
	Print Bool( b )
End
' prints: 7
' prints: 9
' prints: False
' prints: True

' case: struct-compares-by-fields
Struct P
	Field a:Int,b:String
End
Function Main()
	Local x:P,y:P
	Print x=y
	x.b="z";y.a=1
	Print x=y
	Print x<y
	Print y<=>x
End
' prints: True
' prints: False
' prints: True
' prints: 1

' case: struct-temporary-not-assignable
Struct S
	Field v:Int
End
Function Make:S()
	Return New S
End
Function Main()
	Make().v=1
End
' fails: type invalid-assignment

' case: struct-cannot-extend
Struct A
End
Struct B Extends A
End
Function Main()
	Print 1
End
' fails: syntax invalid-declaration

' case: select-on-struct
Struct Cell
	Field row:Int,col:Int
	Method New( row:Int,col:Int )
		Self.row=row;Self.col=col
	End
End
Select New Cell( 2,3 )
Case New Cell( 3,2 )
	Print "mirrored"
Case New Cell( 2,3 )
	Print "same"
End
' prints: same

' case: nested-copy-is-deep-references-are-shared
Struct P
	Field x:Int
End
Class Tag
	Field n:Int
End
Struct S
	Field p:P
	Field cells:=New Int[1]
	Field tag:=New Tag
End
Local a:S,b:=a
b.p.x=1;b.cells[0]=2;b.tag.n=3
New Int[]( a.p.x,a.cells[0],a.tag.n )
' gives: [0, 2, 3]

' case: assignment-copies-everywhere
Struct P
	Field x:Int
End
Class C
	Field p:P
End
Global g:P
Local p:P,q:P,c:=New C,a:=New P[1],b:=New P[]( p,p )
q=p;g=p;c.p=p;a[0]=p
p.x=1;b[0].x=2
New Int[]( q.x,g.x,c.p.x,a[0].x,b[1].x,p.x )
' gives: [0, 0, 0, 0, 0, 1]

' case: return-copies
Struct P
	Field x:Int
	Method Bump()
		x+=1
	End
End
Global g:P
Function Get:P()
	Return g
End
Local p:=Get()
p.Bump()
Get().Bump()
g.x+"/"+p.x
' gives: "0/1"

' case: argument-is-a-snapshot
Struct P
	Field x:Int
End
Global g:P
Function Change:Int()
	g.x+=1
	Return 0
End
Function Read:Int( p:P,unused:Int )
	g.x+=10
	Return p.x
End
Read( g,Change() )+"/"+g.x
' gives: "0/11"

' case: method-argument-is-not-self
Struct P
	Field x:=1,y:=2
	Method Cross( o:P )
		x=o.y
		y=o.x
	End
End
Local p:P
p.Cross( p )
p.x+"/"+p.y
' gives: "2/1"

' case: default-argument-copies
Struct P
	Field x:Int
End
Global origin:P
Function Moved:Int( p:P=origin )
	p.x+=1
	Return p.x
End
New Int[]( Moved(),Moved(),origin.x )
' gives: [1, 1, 0]

' case: self-is-copied-when-used-as-value
Struct P
	Field x:Int
	Method Bumped:P()
		x+=1
		Return Self
	End
	Method Before:Int()
		Local old:=Self
		Self.x+=100
		Return old.x
	End
End
Local p:P,q:=p.Bumped().Bumped()
New Int[]( p.x,q.x,p.Before(),p.x )
' gives: [1, 2, 1, 101]

' case: self-sees-assignment-to-its-variable
Struct P
	Field x:=1
	Method Look:Int()
		Local other:P
		other.x=8
		g=other
		Return x
	End
End
Global g:P
g.Look()
' gives: 8

' case: in-place-through-a-chain
Struct P
	Field x:Int
	Method Bump()
		x+=1
	End
End
Struct Line
	Field head:P
	Method Grow()
		head.Bump()
	End
End
Class C
	Field lines:=New Line[2,2]
End
Function Same:C( c:C )
	Return c
End
Local c:=New C
Same( c ).lines[1,1].Grow()
Same( c ).lines[1,1].head.x+=10
c.lines[1,1].head.x+"/"+c.lines[0,1].head.x
' gives: "11/0"

' case: conditional-and-elvis-copy
Struct P
	Field x:Int
End
Local a:P,b:P
a.x=1
Local c:=True ? a Else b,d:=a ?Else b
c.x=2;d.x=3
a.x
' gives: 1

' case: swap-of-elements
Struct P
	Field x:Int
End
Local a:=New P[2]
a[1].x=1
Local t:=a[0]
a[0]=a[1];a[1]=t
a[0].x+"/"+a[1].x
' gives: "1/0"

' case: array-methods-copy
Struct P
	Field x:=7
End
Local a:=New P[1],sliced:=a.Slice( 0 ),grown:=a.Resize( 3 ),target:=New P[1]
a.CopyTo( target,0,0,1 )
a[0].x=1;grown[1].x=2
New Int[]( sliced[0].x,grown[0].x,grown[2].x,target[0].x )
' gives: [7, 7, 7, 7]

' case: capture-copies
Struct P
	Field x:Int
End
Local p:P
Local get:=Lambda:P()
	Return p
End
p.x=1
Local q:=get()
q.x=2
get().x
' gives: 0

' case: captured-field-is-read-only
Struct P
	Field x:Int
End
Local p:P
Local f:=Lambda()
	p.x=1
End
' fails: type invalid-assignment

' case: each-function-in-a-list-gets-a-copy
Struct P
	Field x:Int
End
Function Show( p:P )
	p.x+=1
	Print p.x
End
Local f:=Show
f+=Show
f( New P )
' prints: 1
' prints: 1

' case: stack-copies-in-and-out
Struct P
	Field x:Int
	Method Bump()
		x+=1
	End
End
Local p:P,s:=New Stack<P>
s.Add( p )
p.Bump();s[0].Bump();s.Top.Bump()
For Local e:=Eachin s
	e.Bump()
Next
Local a:=s.ToArray(),q:=s.Get( 0 )
a[0].Bump();q.Bump()
Print s[0].x
s[0]=q
q.Bump()
Print s.Pop().x
' prints: 0
' prints: 1

' case: list-copies-in-and-out
Struct P
	Field x:Int
End
Local a:=New P[1],l:=New List<P>( a ),first:=l.First
a[0].x=1;first.x=2
l.Last.x
' gives: 0

' case: map-copies-keys-and-values
Struct P
	Field x:Int
End
Local p:P,m:=New Map<P,P>
m[p]=p
p.x=5
Local v:=m[New P]
v.x=6
For Local e:=Eachin m
	Print e.Key.x+" "+e.Value.x
Next
m.Contains( p )
' prints: 0 0
' gives: False

' case: variant-copies
Struct P
	Field x:Int
End
Local p:P,v:Variant=p
p.x=1
Local q:=Cast<P>( v )
q.x=2
Cast<P>( v ).x
' gives: 0

' case: field-of-indexed-temporary
Struct P
	Field x:Int
End
Local s:=New Stack<P>( 1 )
s[0].x=1
' fails: type invalid-assignment

' case: field-of-property-temporary
Struct P
	Field x:Int
End
Class C
	Field p:P
	Property At:P()
		Return p
	Setter( v:P )
		p=v
	End
End
Local c:=New C
c.At.x+=1
' fails: type invalid-assignment

' case: reference-inside-temporary-is-writable
Struct S
	Field cells:=New Int[1]
End
Local s:=New Stack<S>
s.Add( New S )
s[0].cells[0]=4
s[0].cells
' gives: [4]

' case: setter-acts-in-place
Struct P
	Field x:Int
	Property Twice:Int()
		Return x*2
	Setter( v:Int )
		x=v/2
	End
End
Local a:=New P[1]
a[0].Twice+=8
a[0].x
' gives: 4

' case: null-runs-initialisers
Struct S
	Field n:=7
	Method New()
		n=9
	End
End
Class C
	Field s:S
End
Local s:=New S,a:=New S[1],m:=New IntMap<S>,f:S(),c:C
s=Null
New Int[]( s.n,a[0].n,New C().s.n,m[0].n,f().n,(c?.s).n )
' gives: [7, 7, 7, 7, 7, 7]

' case: initialisers-run-for-each-value
Struct S
	Field cells:=New Int[1]
End
Local a:=New S[2],b:S,c:S
a[0].cells[0]=1;b.cells[0]=2
a[1].cells[0]+c.cells[0]
' gives: 0

' case: local-is-fresh-each-pass
Struct P
	Field x:=1
End
For Local i:=1 To 2
	Local p:P
	p.x+=i
	Print p.x
Next
' prints: 2
' prints: 3

' case: new-without-matching-constructor
Struct P
	Field x:=3
	Method New( x:Int )
		Self.x+=x
	End
End
New P().x+"/"+New P( 4 ).x
' gives: "3/7"

' case: nested-comparison
Struct P
	Field x:Int,y:Int
End
Struct S
	Field p:P
	Field name:String
End
Local a:S,b:S
a.name="z";b.p.y=1
New Bool[]( a<b,a>=b,a<>b,a=Null,a.p=Null )
' gives: [True, False, True, False, True]

' case: not-printable
Struct P
	Field x:Int
End
Print New P
' fails: type type-mismatch

' case: not-an-object
Struct P
	Field x:Int
End
Local o:Object=New P
' fails: type type-mismatch

' case: extension-acts-in-place
Struct P
	Field x:Int
End
Struct P Extension
	Method Shift( k:Int )
		x+=k
	End
	Operator To:String()
		Return "P"+x
	End
End
Local p:P,q:=p
p.Shift( 2 )
p+" "+q
' gives: "P2 P0"
