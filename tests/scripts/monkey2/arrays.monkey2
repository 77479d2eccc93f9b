' case: defaults
Local a:=New Int[2],s:=New String[1],b:=New Bool[1],e:Float[]
Print a[1]
Print s[0].Length
Print b[0]
Print e.Length
' prints: 0
' prints: 0
' prints: False
' prints: 0

' case: initialisers-convert
Local a:=New Float[]( 1,2.5 ),b:=New Int[2]( 1.9,-1.9 )
Print a[0]/2
Print b[0]
Print b[1]
' prints: 0.5
' prints: 1
' prints: -1

' case: shared-by-assignment
Function Main()
	Local a:=New Int[]( 1,2 ),b:=a,c:=a.Slice( 0 )
	b[0]=9
	Print a[0]
	Print c[0]
End
' prints: 9
' prints: 1

' case: resize-copies
Function Main()
	Local a:=New Int[]( 1,2,3 ),b:=a.Resize( 5 )
	Print a.Length
	Print b.Length
	Print b[2]
	Print b[4]
End
' prints: 3
' prints: 5
' prints: 3
' prints: 0

' case: copy-to
Local a:=New Int[]( 1,2,3,4,5 )
a.CopyTo( a,0,1,3 )
a
' gives: [1, 1, 2, 3, 5]

' case: two-dimensions
Local g:=New Int[2,3]( 1,2,3,4,5,6 )
Print g[1,0]
Print g[0,1]
Print g.Length
Print g.GetSize( 0 )
Print g.GetSize( 1 )
' prints: 2
' prints: 3
' prints: 6
' prints: 2
' prints: 3

' case: jagged
Function Main()
	Local rows:=New Int[2][]
	rows[1]=New Int[]( 7,8,9 )
	Print rows[0].Length
	Print rows[1][2]
End
' prints: 0
' prints: 9

' case: index-too-large
Function Main()
	Local a:=New Int[3]
	a[3]=1
End
' fails: runtime index-out-of-range

' case: index-negative
(New Int[3])[-1]
' fails: runtime index-out-of-range

' case: wrong-rank
Function Main()
	Local g:=New Int[2,2]
	Print g[1]
End
' fails: type argument-count

' case: not-printable
Function Main()
	Print New Int[2]
End
' fails: type type-mismatch

' case: empty-is-null
Function Main()
	Local a:=New Int[0],b:=New Int[1]
	Print a=Null
	Print b=Null
	Print a ? "full" Else "empty"
End
' prints: True
' prints: False
' prints: empty

' case: equal-by-identity
Function Main()
	Local a:=New Int[1],b:=New Int[1],c:=a
	Print a=b
	Print a=c
End
' prints: False
' prints: True

' case: three-dimensions
Local g:=New Int[2,2,3]( 0,1,2,3,4,5,6,7,8,9,10,11 )
Print g[1,0,0]+" "+g[0,1,0]+" "+g[0,0,1]+" "+g[1,1,2]
Print g.GetSize( 2 )
Print Typeof( g )
' prints: 1 2 4 11
' prints: 3
' prints: Int[,,]

' case: each-index-is-checked
Local g:=New Int[2,3]
g[2,0]
' fails: runtime index-out-of-range

' case: wrong-count-of-values
Print "before"
Local a:=New Int[3]( 1,2 )
' prints: before
' fails: runtime invalid-value

' case: no-values
Local a:=New Int[]()
' fails: syntax missing-token

' case: negative-size
Local n:=-1
New Int[n]
' fails: runtime invalid-value

' case: huge-size
Local a:=New Double[2000000000]
' fails: limit memory-limit

' case: index-and-size-convert
Local a:=New Int[2.9],l:Long=1
a[1.9]=7
a[l]+a[True]+a.Length
' gives: 16

' case: string-index
Local a:=New Int[2]
a["1"]
' fails: type type-mismatch

' case: types-do-not-convert
Local a:Float[]=New Int[2]
' fails: type type-mismatch

' case: no-covariance
Class C
End
Local a:Object[]=New C[2]
' fails: type type-mismatch

' case: of-functions
Function Seven:Int()
	Return 7
End
Local fs:=New Int()[2]
fs[1]=Seven
fs[0]()+"/"+fs[1]()
' gives: "0/7"

' case: of-objects-starts-null
Class C
	Field n:Int
End
Local a:=New C[2]
Print a[0]=Null
Print a[1].n
' prints: True
' fails: runtime null-value

' case: null-array-has-members
Local a:Int[]
For Local n:=Eachin a
	Print "never"
Next
Print a.Slice( 0 ).Length
Print a=New Int[0]
a.Resize( 2 )
' prints: 0
' prints: True
' gives: [0, 0]

' case: slice-and-resize-edges
Local a:=New Int[]( 1,2,3,4 )
New Int[][]( a.Slice( -2 ),a.Slice( 1,-1 ),a.Slice( 3,1 ),a.Slice( -9,9 ),a.Resize( 1 ) )
' gives: [[3, 4], [2, 3], [], [1, 2, 3, 4], [1]]

' case: resize-to-same-length-is-new
Local a:=New Int[2]
a.Resize( 2 )=a
' gives: False

' case: copy-to-lower-offset
Local a:=New Int[]( 1,2,3,4,5 )
a.CopyTo( a,2,0,3 )
a
' gives: [3, 4, 5, 4, 5]

' case: copy-to-out-of-range
Local a:=New Int[3]
a.CopyTo( New Int[2],0,0,3 )
' fails: runtime index-out-of-range

' case: length-is-read-only
Local a:=New Int[3]
a.Length=2
' fails: type invalid-assignment

' case: passed-by-reference-rebound-locally
Function Change( a:Int[] )
	a[0]=1
	a=New Int[]( 8,8 )
	a[1]=9
End
Local a:=New Int[2]
Change( a )
a
' gives: [1, 0]

' case: eachin-sees-later-writes
Local a:=New Int[]( 1,2,3 )
For Local n:=Eachin a
	a[2]=9
	n*=2
	Print n
Next
a
' prints: 2
' prints: 4
' prints: 18
' gives: [1, 2, 9]

' case: eachin-needs-one-dimension
For Local n:=Eachin New Int[2,2]
Next
' fails: type type-mismatch
