' case: concatenation-order
Function Main()
	Print 1+2+"3"+4+5
End
' prints: 3345

' case: index-gives-code
Local s:="Az"
Print s[0]
Print s[1]-s[0]
Print String.FromChar( s[0]+1 )
' prints: 65
' prints: 57
' prints: B

' case: index-out-of-range
"abc"[3]
' fails: runtime index-out-of-range

' case: immutable
Function Main()
	Local s:="abc"
	s[0]=65
End
' fails: type invalid-assignment

' case: slice
Local s:="playground"
Print s.Slice( 4 )
Print s.Slice( 0,4 )
Print s.Slice( -5,-1 )
Print "["+s.Slice( 6,2 )+"]"
Print s.Slice( 7,99 )
' prints: ground
' prints: play
' prints: roun
' prints: []
' prints: und

' case: left-right-mid
Function Main()
	Local s:="playground"
	Print s.Left( 2 )
	Print s.Right( 3 )
	Print s.Mid( 2,3 )
	Print s.Left( 50 )
End
' prints: pl
' prints: und
' prints: ayg
' prints: playground

' case: right-zero
"abc".Right( 0 )
' gives: ""

' case: find
Local s:="banana"
Print s.Find( "an" )
Print s.Find( "an",2 )
Print s.FindLast( "an" )
Print s.Find( "x" )
Print s.Contains( "ana" )
Print s.StartsWith( "ba" )
Print s.EndsWith( "x" )
' prints: 1
' prints: 3
' prints: 3
' prints: -1
' prints: True
' prints: True
' prints: False

' case: case-and-trim
Print "MiXed".ToUpper()
Print "MiXed".ToLower()
Print "hello you".Capitalize()
Print "["+" ~ta ".Trim()+"]"
Print "["+" a ".TrimStart()+"]"
Print "["+" a ".TrimEnd()+"]"
' prints: MIXED
' prints: mixed
' prints: Hello you
' prints: [a]
' prints: [a ]
' prints: [ a]

' case: replace-dup
Print "a-b-c".Replace( "-","+=" )
Print "aaa".Replace( "aa","b" )
Print "ab".Dup( 3 )
' prints: a+=b+=c
' prints: ba
' prints: ababab

' case: split-join
Print "|".Join( "a,,b,".Split( "," ) )
Print "".Split( "," ).Length
Print "-".Join( "xyz".Split( "" ) )
' prints: a||b|
' prints: 1
' prints: x-y-z

' case: from-chars
String.FromChars( New Int[]( 72,105 ) )
' gives: "Hi"

' case: non-ascii
Function Main()
	Print "héé€".Length
	Print "€"[0]
	Print "héé€".Slice( 2 )
End
' prints: 4
' prints: 8364
' prints: é€

' case: append-numbers
Local s:="n"
s+=1;s+=2.5
Print s
' prints: n12.5

' case: no-subtraction
"ab"-"b"
' fails: type type-mismatch

' case: eachin
Function Main()
	For Local c:=Eachin "Hi"
		Print c
	Next
End
' prints: 72
' prints: 105

' case: bool-in-concatenation
Function Main()
	Local ready:=False
	Print "ready: "+ready
End
' prints: ready: False

' case: slice-clamps
Local s:="abcdef"
"|".Join( New String[]( s.Slice( -99 ),s.Slice( 99 ),s.Slice( -2 ),s.Slice( 1,-99 ),s.Slice( -99,2 ) ) )
' gives: "abcdef||ef||ab"

' case: left-right-mid-edges
Local s:="abcdef"
New String[]( s.Left( -2 ),s.Left( 0 ),s.Right( 9 ),s.Right( -1 ),s.Mid( 4,9 ),s.Mid( -3,2 ),s.Mid( -2,2 ) )
' gives: ["abcd", "", "abcdef", "", "ef", "de", ""]

' case: find-edges
Local s:="abcabc"
New Int[]( s.Find( "" ),s.Find( "a",99 ),s.Find( "c",2 ),s.FindLast( "a",3 ),s.FindLast( "a",4 ),s.FindLast( "x" ) )
' gives: [0, -1, 2, 3, -1, -1]

' case: empty-and-long-affixes
Local s:="ab"
New Bool[]( s.Contains( "" ),s.StartsWith( "" ),s.EndsWith( "ab" ),s.EndsWith( "cab" ),s.StartsWith( "A" ) )
' gives: [True, True, True, False, False]

' case: capitalize-only-first
New String[]( "mcDonald".Capitalize(),"".Capitalize(),"1st".Capitalize() )
' gives: ["McDonald", "", "1st"]

' case: trim-takes-control-codes-only
Print (String.FromChar( 1 )+"~z~na b~r").Trim()
Print (String.FromChar( 160 )+"x").Trim().Length
Print " ~t ".Trim().Length
' prints: a b
' prints: 2
' prints: 0

' case: replace-and-dup-edges
New String[]( "abc".Replace( "","x" ),"aba".Replace( "a","aa" ),"aba".Replace( "a","" ),"ab".Dup( 0 ) )
' gives: ["abc", "aabaa", "b", ""]

' case: split-on-long-separator
"::a:::b".Split( "::" )
' gives: ["", "a", ":b"]

' case: join-of-nothing
",".Join( New String[0] )+",".Join( New String[]( "one" ) )
' gives: "one"

' case: join-needs-strings
",".Join( New Int[]( 1,2 ) )
' fails: type type-mismatch

' case: numbers-convert-in-arguments
"a1b1".Replace( 1,2.5 )+"x7".Find( 7 )
' gives: "a2.5b2.51"

' case: positions-count-units
Local s:="€é€x"
Print s.Find( "x" )
Print s.FindLast( "€" )
Print s.Right( 2 )
Print s.Split( "" ).Length
Print String.FromChar( 8364 )=s.Left( 1 )
' prints: 3
' prints: 2
' prints: €x
' prints: 4
' prints: True

' case: codes-are-sixteen-bit
Local s:=String.FromChars( New Int[]( 65535,$D800 ) )
Print s[0]
Print s[1]
Print s[1]-s[0]
' prints: 65535
' prints: 55296
' prints: -10239

' case: negative-index
"abc"[-1]
' fails: runtime index-out-of-range

' case: append-leaves-copies-alone
Local a:="x"
a+="y"
Local b:=a
a+="z";b+=True
a+" "+b
' gives: "xyz xyTrue"

' case: length-is-not-a-method
"abc".Length()
' fails: type not-callable
