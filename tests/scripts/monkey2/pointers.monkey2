' case: pointer-swap
Function Swap( a:Int Ptr,b:Int Ptr )
	Local t:=a[0]
	a[0]=b[0]
	b[0]=t
End
Function Main()
	Local x:=1,y:=2
	Swap( Varptr x,Varptr y )
	Print x+","+y
End
' prints: 2,1

' case: pointer-arithmetic
Local a:=New Int[]( 10,20,30,40 )
Local p:=Varptr a[1],q:=p+2
p+=1
Print p[0]
Print p[-2]
Print q[0]
Print q-a.Data
Print p=q
' prints: 30
' prints: 10
' prints: 40
' prints: 3
' prints: False

' case: pointer-to-struct
Struct P
	Field x:=1
End
Local s:P,p:=Varptr s,none:Int Ptr
p->x=5
p[0].x+=1
Print s.x
Print Typeof( Varptr s.x )
Print none=Null
' prints: 6
' prints: Int Ptr
' prints: True

' case: pointer-out-of-range
Function Main()
	Local x:=1,p:=Varptr x
	Print p[1]
End
' fails: runtime index-out-of-range

' case: pointer-null
Function Main()
	Local p:Int Ptr
	Print p[0]
End
' fails: runtime null-value

' case: varptr-needs-variable
(Varptr 5)[0]
' fails: type type-mismatch

' case: aliases-a-local
Local n:=1,p:=Varptr n,q:=Varptr n
p[0]+=4
Print n
n*=2
Print q[0]
Print p=q
' prints: 5
' prints: 10
' prints: True

' case: write-is-seen-later-in-the-expression
Function Bump:Int( p:Int Ptr )
	p[0]+=10
	Return 0
End
Local n:=1
n+Bump( Varptr n )+n
' gives: 12

' case: to-parameter-global-and-field
Global g:=1
Class C
	Field f:=2
	Global s:=3
End
Function Twice( p:Int Ptr )
	p[0]*=2
End
Function Own:Int( n:Int )
	Twice( Varptr n )
	Return n
End
Local c:=New C,n:=4
Twice( Varptr g );Twice( Varptr c.f );Twice( Varptr C.s )
New Int[]( g,c.f,C.s,Own( n ),n )
' gives: [2, 4, 6, 8, 4]

' case: keeps-storage-alive
Function Cell:String Ptr( s:String )
	Local kept:=s+"!"
	Return Varptr kept
End
Local a:=Cell( "a" ),b:=Cell( "b" )
a[0]+="?"
a[0]+b[0]
' gives: "a!?b!"

' case: into-struct-survives-assignment
Struct P
	Field x:Int
End
Struct Box
	Field at:P
End
Local a:Box,b:Box,p:=Varptr a.at.x
b.at.x=5
a=b
Print p[0]
p[0]=6
Print a.at.x+" "+b.at.x
' prints: 5
' prints: 6 5

' case: into-element-survives-assignment
Struct P
	Field x:Int
End
Local a:=New P[1],p:=Varptr a[0].x,s:P
s.x=3
a[0]=s
p[0]
' gives: 3

' case: struct-read-and-write-copy
Struct P
	Field x:Int
	Method Bump()
		x+=1
	End
End
Local s:P,p:=Varptr s,t:=p[0]
p->Bump()
Print s.x+" "+t.x
p[0]=t
t.x=9
Print s.x
' prints: 1 0
' prints: 0

' case: to-pointer
Local a:=1,b:=2,p:=Varptr a,pp:=Varptr p
pp[0][0]=10
pp[0]=Varptr b
p[0]+=a
Print b
Print Typeof( pp )
' prints: 12
' prints: Int Ptr Ptr

' case: to-object-variable
Class C
	Field n:=1
End
Local c:C,p:=Varptr c
p[0]=New C
p->n+=1
c.n
' gives: 2

' case: walks-an-array
Local a:=New UByte[]( 1,2,255 ),p:=a.Data,stop:=p+a.Length
While p<>stop
	p[0]+=1
	p+=1
Wend
p-=3
Print p-stop
Print (stop-2)[0]
a
' prints: -3
' prints: 3
' gives: [2, 3, 0]

' case: walks-first-index-fastest
Local g:=New Int[2,2],p:=Varptr g[0,0]
p[1]=5
g[1,0]
' gives: 5

' case: stays-with-the-old-array
Local a:=New Int[]( 1 ),p:=a.Data
a=a.Resize( 2 )
p[0]=7
a[0]+p[0]
' gives: 8

' case: captured-pointer-writes-through
Local n:=0,p:=Varptr n
Local bump:=Lambda()
	p[0]+=1
End
bump();bump()
n
' gives: 2

' case: capture-copies-an-addressed-local
Local n:=1,p:=Varptr n
Local get:=Lambda:Int()
	Return n
End
p[0]=2
get()+"/"+n
' gives: "1/2"

' case: truthiness-and-void
Local n:=0,p:=Varptr n,v:Void Ptr=p
Print Bool( p )+" "+Bool( v )
p=Null
Print Not p
' prints: True True
' prints: True

' case: field-is-storage-of-one
Struct P
	Field x:Int,y:Int
End
Local s:P,p:=Varptr s.x
p[1]=2
Print s.y
' fails: runtime index-out-of-range

' case: before-the-array
Local p:=New Int[2].Data
p[-1]
' fails: runtime index-out-of-range

' case: to-element-out-of-range
Local a:=New Int[2],p:=Varptr a[5]
p[0]
' fails: runtime index-out-of-range

' case: of-property
Local s:="abc",p:=Varptr s.Length
' fails: type type-mismatch

' case: of-stack-element
Local s:=New IntStack( 1 ),p:=Varptr s[0]
' fails: type type-mismatch

' case: types-do-not-convert
Local n:=1,p:Float Ptr=Varptr n
' fails: type type-mismatch

' case: no-cast-to-other-pointer
Local n:=1,p:=Cast<Byte Ptr>( Varptr n )
' fails: type type-mismatch

' case: no-cast-to-integer
Local n:=1
Cast<Long>( Varptr n )
' fails: type type-mismatch
