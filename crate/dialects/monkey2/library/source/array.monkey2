' A fixed number of elements of one type, written `T[]`.
Struct Array<T>
	' How many elements it has.
	Property Length:Int() Extern

	' A pointer to its first element.
	Property Data:T Ptr() Extern

	' Gives the size of one dimension; they count from 0.
	Method GetSize:Int( dimension:Int ) Extern

	' Gives a new array of the elements from `from` until `upTo`; a negative position counts from the end.
	Method Slice:T[]( from:Int,upTo:Int=$7FFFFFFF ) Extern

	' Copies `count` elements into the target, which may be the same array.
	Method CopyTo( target:T[],from:Int,targetFrom:Int,count:Int ) Extern

	' Gives a new array of this length, cut short or filled up with null values.
	Method Resize:T[]( length:Int )
		Local resized:=New T[length]
		CopyTo( resized,0,0,Min( length,Length ) )
		Return resized
	End

	' Merges ever longer runs, and may use this array for them. Ties keep their order.
	Method _Sorted:T[]( compare:Int( T,T ) )
		Local count:=Length,runs:=Self,merged:=Slice( 0 ),width:=1
		While width<count
			For Local start:=0 Until count Step 2*width
				Local middle:=Min( start+width,count ),stop:=Min( middle+width,count ),left:=start,right:=middle
				For Local i:=start Until stop
					If right=stop Or left<middle And compare( runs[left],runs[right] )<=0
						merged[i]=runs[left];left+=1
					Else
						merged[i]=runs[right];right+=1
					Endif
				Next
			Next
			Local spare:=runs
			runs=merged;merged=spare;width*=2
		Wend
		Return runs
	End
End

' An array of more than one dimension.
Struct _Grid<T>
	Property Length:Int() Extern
	Property Data:T Ptr() Extern
	Method GetSize:Int( dimension:Int ) Extern
End

Function _Order<T>:Int( T,T )( ascending:Bool )
	Return Lambda:Int( a:T,b:T )
		Return ascending ? (a<=>b)<=>0 Else (b<=>a)<=>0
	End
End
