' A `Deque` of Ints.
Alias IntDeque:Deque<Int>

' A `Deque` of Floats.
Alias FloatDeque:Deque<Float>

' A `Deque` of Strings.
Alias StringDeque:Deque<String>

' A queue that grows and shrinks at both ends in constant time; `d[i]` reads and writes a value.
Class Deque<T> Implements IContainer<T>
	' `runtime/export.rs` reads these three by position. The values start at `_first`, and wrap around the end of
	' `_items`. The spare items are always null.
	Field _items:T[],_count:Int,_first:Int

	Struct Iterator Implements IIterator<T>
		' The position counts from the first value that the deque ever had, so that a loop keeps its place while
		' values come and go at the front.
		Field _deque:Deque,_position:Int

		Method New( deque:Deque )
			_deque=deque;_position=deque._departed
		End

		Property AtEnd:Bool()
			Return _Index()>=_deque._count
		End

		Property Current:T()
			Return _deque[_Index()]
		Setter( value:T )
			_deque[_Index()]=value
		End

		Method Bump()
			_position=_deque._departed+Max( _position+1-_deque._departed,0 )
		End

		Method _Index:Int()
			Return _position-_deque._departed
		End
	End

	' How many values have left the front, less those that have joined there.
	Field _departed:Int

	' Makes an empty deque.
	Method New()
	End

	' Makes a deque of this many null values.
	Method New( length:Int )
		If length<0 _ValueError( "a Deque cannot have the length "+length )
		_items=New T[length];_count=length
	End

	' Gives an iterator from the first value to the last.
	Method All:Iterator()
		Return New Iterator( Self )
	End

	' Whether it has no values.
	Property Empty:Bool()
		Return _count=0
	End

	' How many values it has.
	Property Length:Int()
		Return _count
	End

	Operator[]:T( index:Int )
		Return _items[_Slot( index )]
	End

	Operator[]=( index:Int,value:T )
		_items[_Slot( index )]=value
	End

	' Gives the value at an index.
	Method Get:T( index:Int )
		Return Self[index]
	End

	' Replaces the value at an index.
	Method Set( index:Int,value:T )
		Self[index]=value
	End

	' Gives the first value.
	Method First:T()
		Return _items[_EndSlot( 0 )]
	End

	' Gives the last value.
	Method Last:T()
		Return _items[_EndSlot( _count-1 )]
	End

	' Adds a value at the start.
	Method AddFirst( value:T )
		If _count=_items.Length Reserve( _count+1 )
		_first=(_first ?Else _items.Length)-1
		_items[_first]=value
		_count+=1;_departed-=1
	End

	' Adds a value at the end.
	Method AddLast( value:T )
		If _count=_items.Length Reserve( _count+1 )
		_items[(_first+_count) Mod _items.Length]=value
		_count+=1
	End

	' Removes the first value, and gives it.
	Method RemoveFirst:T()
		Local value:=_Take( _EndSlot( 0 ) )
		_first=(_first+1) Mod _items.Length
		_departed+=1
		Return value
	End

	' Removes the last value, and gives it.
	Method RemoveLast:T()
		Return _Take( _EndSlot( _count-1 ) )
	End

	' Adds a value at the start.
	Method PushFirst( value:T )
		AddFirst( value )
	End

	' Adds a value at the end.
	Method PushLast( value:T )
		AddLast( value )
	End

	' Removes the first value, and gives it.
	Method PopFirst:T()
		Return RemoveFirst()
	End

	' Removes the last value, and gives it.
	Method PopLast:T()
		Return RemoveLast()
	End

	' Removes all values.
	Method Clear()
		While _count
			RemoveLast()
		Wend
	End

	' Makes room for this many values, without adding any.
	Method Reserve( capacity:Int )
		If capacity<0 _ValueError( "a Deque cannot have room for "+capacity+" values" )
		If capacity<=_items.Length Return
		_items=_Unrolled( Max( capacity,2*_items.Length+4 ) )
		_first=0
	End

	' Gives a new array of its values.
	Method ToArray:T[]()
		Return _Unrolled( _count )
	End

	Method _Unrolled:T[]( size:Int )
		Local values:=New T[size],unwrapped:=Min( _count,_items.Length-_first )
		_items.CopyTo( values,_first,0,unwrapped )
		_items.CopyTo( values,0,unwrapped,_count-unwrapped )
		Return values
	End

	Method _Take:T( slot:Int )
		Local value:=_items[slot]
		_items[slot]=Null
		_count-=1
		Return value
	End

	Method _Slot:Int( index:Int )
		If index<0 Or index>=_count _IndexError( "the index "+index+" is outside a Deque of length "+_count )
		Return (_first+index) Mod _items.Length
	End

	Method _EndSlot:Int( index:Int )
		If _count=0 _IndexError( "the Deque is empty" )
		Return (_first+index) Mod _items.Length
	End
End
