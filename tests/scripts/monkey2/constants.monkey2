' case: constant-cast-wraps
Print Byte( 200 )
Print UInt( -1 )
Print Int( 1e-5 )
' prints: -56
' prints: 4294967295
' prints: 0

' case: float-constants-fold-in-double
Function Main()
	Print 0.1
	Print 1.0/3
	Print 0.1+0.2
	Print "x"+3.14
End
' prints: 0.10000000000000001
' prints: 0.33333333333333331
' prints: 0.30000000000000004
' prints: x3.1400000000000001

' case: int-constants-fold-in-64-bits
Function Main()
	Print 2147483647+1
	Print 1 Shl 40
	Local i:=2147483647+1,l:Long=1 Shl 40
	Print i
	Print l
End
' prints: 2147483648
' prints: 1099511627776
' prints: -2147483648
' prints: 1099511627776

' case: const-is-not-folded
Const tenth:=0.1
Const big:=3000000000
Print tenth
Print big
' prints: 0.100000001
' prints: -1294967296

' case: constant-bool-text
Function Main()
	Print True
	Print 1>2
	Print "is "+True
End
' prints: True
' prints: False
' prints: is True

' case: full-width-ulong-literal
Function Main()
	Local a:ULong=$FFFFFFFFFFFFFFFF,b:ULong=18446744073709551614
	Print a
	Print a-b
End
' prints: 18446744073709551615
' prints: 1

' case: wide-until-combined
Local n:=65536,zero:=0
Print 65536*65536
Print n*65536
Print zero+3000000000
Print zero+6000000000/4
Print Typeof( 3000000000 )
' prints: 4294967296
' prints: 0
' prints: -1294967296
' prints: 1500000000
' prints: Int

' case: wide-when-balanced-upwards
Local l:Long,d:Double
Print l+3000000000
Print d+3000000000
Print d+0.1
' prints: 3000000000
' prints: 3000000000
' prints: 0.10000000000000001

' case: hex-with-top-bit
Local i:=$FFFFFFFF,l:Long=$FFFFFFFF
Print $FFFFFFFF
Print i
Print l
Print i=$FFFFFFFF
Print -1=$FFFFFFFF
' prints: 4294967295
' prints: -1
' prints: 4294967295
' prints: True
' prints: False

' case: cut-when-passed-or-returned
Function Narrow:Long( n:Int )
	Return n
End
Function Wide:Long( n:Long )
	Return n
End
Function Big:Int()
	Return 4294967298
End
Print Narrow( 4294967297 )
Print Wide( 4294967297 )
Print Big()
' prints: 1
' prints: 4294967297
' prints: 2

' case: cut-when-stored-in-an-array
New Int[]( 4294967297,1 Shl 31 )
' gives: [1, -2147483648]

' case: conditionals-and-calls-are-not-constant
Print True ? 0.1 Else 0.2
Print 0.1 ?Else 0.2
Print Max( 0.1,0.05 )
Print (True ? 2147483647 Else 0)+1
' prints: 0.100000001
' prints: 0.100000001
' prints: 0.100000001
' prints: -2147483648

' case: const-name-is-not-constant
Const one:=1
Local l:Long=one Shl 40
l
' gives: 256

' case: conversion-keeps-a-constant
Print Float( 0.1 )
Print Float( 1 )/3
Print Long( 1 Shl 40 )+1
Print String( 0.1 )
Print (-(0.1))
' prints: 0.10000000000000001
' prints: 0.33333333333333331
' prints: 1099511627777
' prints: 0.10000000000000001
' prints: -0.10000000000000001

' case: double-takes-no-detour
Local d:Double=0.1,s:String=0.1
d+=0.1
Print d
Print s
Print Pow( 0.1,1 )
' prints: 0.20000000000000001
' prints: 0.10000000000000001
' prints: 0.10000000000000001

' case: real-beyond-float
Local f:=1e40,d:Double=1e40,g:=16777217.0
Print f
Print d
Print 16777217.0
Print g
' prints: inf
' prints: 1e+40
' prints: 16777217
' prints: 16777216

' case: comparison-is-wide
Local a:=0.1,b:=0.2
Print 0.1+0.2=0.3
Print a+b=0.3
' prints: False
' prints: True

' case: other-integer-types-wrap
Print UInt( 1 )-2
Print Byte( -2 )+UByte( 1 )
Print Int( 4294967297 )
Print 300:UByte
Print 255:UByte+1:UByte
Print $FFFFFFFFFFFFFFFF:ULong Shr 60
' prints: 4294967295
' prints: 4294967295
' prints: 1
' prints: 44
' prints: 256
' prints: 15

' case: division-by-zero-waits-to-run
If False Print 1/0
Print "before"
Print 1 Mod 0
' prints: before
' fails: runtime division-by-zero
