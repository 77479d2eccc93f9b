' Text that cannot be changed, made of 16-bit codes.
Struct String
	' How many 16-bit codes it has.
	Property Length:Int() Extern

	' Gives the part before `upTo` that starts at `from`; a negative position counts from the end.
	Method Slice:String( from:Int,upTo:Int=$7FFFFFFF ) Extern

	' Gives the first position of the part, at or after `from`, or -1.
	Method Find:Int( part:String,from:Int=0 ) Extern

	' Gives the last position of the part, at or after `from`, or -1.
	Method FindLast:Int( part:String,from:Int=0 ) Extern

	' Says whether it starts with the part.
	Method StartsWith:Bool( part:String ) Extern

	' Says whether it ends with the part.
	Method EndsWith:Bool( part:String ) Extern

	' Gives it with its ASCII letters in upper case.
	Method ToUpper:String() Extern

	' Gives it with its ASCII letters in lower case.
	Method ToLower:String() Extern

	' Gives it without white space at either end.
	Method Trim:String() Extern

	' Gives it without white space at its start.
	Method TrimStart:String() Extern

	' Gives it without white space at its end.
	Method TrimEnd:String() Extern

	' Gives it with each occurrence of the part replaced.
	Method Replace:String( part:String,replacement:String ) Extern

	' Gives it repeated `count` times.
	Method Dup:String( count:Int ) Extern

	' Gives the parts between the separators, empty ones too.
	Method Split:String[]( separator:String ) Extern

	' Gives the parts with this string between them.
	Method Join:String( parts:String[] ) Extern

	' Gives the string of one code.
	Function FromChar:String( code:Int ) Extern

	' Gives the string of these codes.
	Function FromChars:String( codes:Int[] ) Extern

	' Gives its first `count` codes.
	Method Left:String( count:Int )
		Return Slice( 0,count )
	End

	' Gives its last `count` codes.
	Method Right:String( count:Int )
		Return count>0 ? Slice( -count ) Else ""
	End

	' Gives `count` codes, starting at `from`.
	Method Mid:String( from:Int,count:Int )
		Return Slice( from,from+count )
	End

	' Says whether the part occurs in it.
	Method Contains:Bool( part:String )
		Return Find( part )>=0
	End

	' Gives it with its first letter in upper case.
	Method Capitalize:String()
		Return Slice( 0,1 ).ToUpper()+Slice( 1 )
	End
End
