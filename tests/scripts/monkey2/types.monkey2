' case: typeof-names
Class A
End
Class B Extends A
End
Function Main()
	Local a:A=New B
	Print Typeof( a )
	Print a.InstanceType
	Print Typeof<Int[]>
	Print Typeof<Bool( Int,String )>
	Print Typeof( 1 )=Typeof<Int>
End
' prints: default.A
' prints: default.B
' prints: Int[]
' prints: Bool(Int,String)
' prints: True

' case: variant
Function Main()
	Local v:Variant=5
	Print Cast<Int>( v )+1
	Print v.Type
	v="five"
	Print Cast<String>( v )
	Print Cast<Int>( v )
End
' prints: 6
' prints: Int
' prints: five
' fails: runtime type-mismatch

' case: typeof-more-names
Local g:Float[,],f:Void(),o:Object
Print Typeof( g ).Name
Print Typeof( f )
Print Typeof( o )
Print Typeof( "a"[0] )
Print Typeof( 1<2 )
Print Typeof<String Ptr>
' prints: Float[,]
' prints: Void()
' prints: Object
' prints: Int
' prints: Bool
' prints: String Ptr

' case: typeinfo-identity
Class A
End
Class B Extends A
End
Local a:A=New B
New Bool[]( a.InstanceType=Typeof<B>,Typeof( a )=Typeof<B>,Typeof( New Int[1] )=Typeof<Int[]> )
' gives: [True, False, True]

' case: variant-is-exact
Local v:Variant=5
Cast<Long>( v )
' fails: runtime type-mismatch

' case: variant-needs-a-cast
Local v:Variant=5,n:Int=v
' fails: type type-mismatch

' case: variant-truthiness
Local v:Variant
Print v ? "set" Else "unset"
v=0
Print v ? "set" Else "unset"
v=Null
Print v ? "set" Else "unset"
' prints: unset
' prints: set
' prints: unset

' case: variant-holds-derived-object
Class A
	Field n:=1
End
Class B Extends A
End
Local v:=Variant( New B )
Cast<A>( v ).n
' gives: 1

' case: variant-holds-anything
Function Seven:Int()
	Return 7
End
Local vs:=New Variant[]( 0.5,1:UByte,New Int[]( 3 ),Seven )
For Local v:=Eachin vs
	Print v.Type
Next
Cast<Int[]>( vs[2] )[0]+Cast<Int()>( vs[3] )()
' prints: Float
' prints: UByte
' prints: Int[]
' prints: Int()
' gives: 10

' case: variant-unset-does-not-cast
Local v:Variant
Cast<Int>( v )
' fails: runtime null-value

' case: variant-is-not-printable
Print Variant( 1 )
' fails: type type-mismatch

' case: unknown-type
Local n:Integer
' fails: type unknown-name

' case: a cast to Bool opens a Variant, and a condition does not
Local off:Variant=False,on:Variant=True
Print Cast<Bool>( off )+" "+Bool( on )+" "+(off ? "set" Else "unset")
' prints: False True set

' case: a Variant of another type is no Bool
Local v:Variant=1
Bool( v )
' fails: runtime type-mismatch

' case: an unset Variant is no Bool
Local v:Variant
Cast<Bool>( v )
' fails: runtime null-value

' case: beside a Bool a Variant says whether it is set
Local v:Variant=0,unset:Variant
Print (v=True)+" "+(True=v)+" "+(unset=False)+" "+Typeof( v ? v Else False )
' prints: True True True Bool
