' A `Stack` of Ints.
Alias IntStack:Stack<Int>

' A `Stack` of Floats.
Alias FloatStack:Stack<Float>

' A `Stack` of Strings.
Alias StringStack:Stack<String>

' A growing array of values; `s[i]` reads and writes one.
Class Stack<T> Implements IContainer<T>
	' `runtime/export.rs` reads these three by position. The values start at `_first`, so that a program can use the
	' bottom as the end of a queue without moving all the others. The spare items on both sides are always null.
	Field _items:T[],_count:Int,_first:Int

	Struct Iterator
		Field _stack:Stack,_index:Int,_step:Int

		Method New( stack:Stack,index:Int,direction:Int )
			_stack=stack;_index=index;_step=direction
		End

		Property AtEnd:Bool()
			Return _index<0 Or _index>=_stack._count
		End

		Property Current:T()
			Return _stack[_index]
		Setter( value:T )
			_stack[_index]=value
		End

		Method Bump()
			_index+=_step
		End

		Method Erase()
			_stack.Erase( _index )
			If _step<0 Bump()
		End

		Method Insert( value:T )
			If _step<0 _index+=1
			_stack.Insert( _index,value )
		End
	End

	Alias BackwardsIterator:Iterator

	' Makes an empty stack.
	Method New()
	End

	' Makes a stack of this many null values.
	Method New( length:Int )
		Resize( length )
	End

	' Makes a stack of an array's elements.
	Method New( values:T[] )
		AddAll( values )
	End

	' Makes a copy of a stack.
	Method New( values:Stack )
		AddAll( values )
	End

	' Makes a stack of a list's values.
	Method New( values:List<T> )
		AddAll( values )
	End

	' Makes a stack of a deque's values.
	Method New( values:Deque<T> )
		AddAll( values.ToArray() )
	End

	' Gives an iterator from the bottom to the top.
	Method All:Iterator()
		Return New Iterator( Self,0,1 )
	End

	' Gives an iterator from the top to the bottom, for `Eachin`.
	Method Backwards:Iterator()
		Return New Iterator( Self,_count-1,-1 )
	End

	' Whether it has no values.
	Property Empty:Bool()
		Return _count=0
	End

	' How many values it has.
	Property Length:Int()
		Return _count
	End

	' Its last value.
	Property Top:T()
		If _count=0 _IndexError( "the Stack is empty" )
		Return _items[_first+_count-1]
	End

	Operator[]:T( index:Int )
		If index<0 Or index>=_count _Refuse( index )
		Return _items[_first+index]
	End

	Operator[]=( index:Int,value:T )
		If index<0 Or index>=_count _Refuse( index )
		_items[_first+index]=value
	End

	' Gives the value at an index.
	Method Get:T( index:Int )
		Return Self[index]
	End

	' Replaces the value at an index.
	Method Set( index:Int,value:T )
		Self[index]=value
	End

	' Adds a value at the top.
	Method Add( value:T )
		If _first+_count=_items.Length Reserve( _count+1 )
		_items[_first+_count]=value
		_count+=1
	End

	' Adds a value at the top.
	Method Push( value:T )
		Add( value )
	End

	' Removes the value at the top, and gives it.
	Method Pop:T()
		Local top:=Top
		_count-=1
		_items[_first+_count]=Null
		Return top
	End

	' Adds an array's elements at the top.
	Method AddAll( values:T[] )
		Reserve( _count+values.Length )
		values.CopyTo( _items,0,_first+_count,values.Length )
		_count+=values.Length
	End

	' Adds a container's values at the top.
	Method AddAll<C>( values:C ) Where C Implements IContainer<T>
		Local added:=New Stack
		For Local value:=Eachin values
			added.Add( value )
		Next
		AddAll( added.ToArray() )
	End

	' Inserts a value before the one at an index.
	Method Insert( index:Int,value:T )
		If index<0 Or index>_count _Refuse( index )
		If index<_count/2
			If _first=0 _Move( _count/2,2*_count )
			_items.CopyTo( _items,_first,_first-1,index )
			_first-=1
		Else
			Reserve( _count+1 )
			_items.CopyTo( _items,_first+index,_first+index+1,_count-index )
		Endif
		_items[_first+index]=value
		_count+=1
	End

	' Removes the value at an index.
	Method Erase( index:Int )
		If index<>_count Erase( index,index+1 )
	End

	' Removes the values from `from` until `upTo`.
	Method Erase( from:Int,upTo:Int )
		If from<0 Or from>_count _Refuse( from )
		If upTo<from Or upTo>_count _Refuse( upTo )
		Local erased:=upTo-from
		If from<_count-upTo
			_items.CopyTo( _items,_first,_first+erased,from )
			_Blank( 0,erased )
			_first+=erased;_count-=erased
		Else
			_items.CopyTo( _items,_first+upTo,_first+from,_count-upTo )
			Resize( _count-erased )
		Endif
	End

	' Exchanges the values at two indices.
	Method Swap( first:Int,second:Int )
		Local value:=Self[first]
		Self[first]=Self[second]
		Self[second]=value
	End

	' Makes room for this many values, without adding any.
	Method Reserve( capacity:Int )
		Local room:=_items.Length-_first
		If capacity>room _Move( 0,Max( capacity,2*room+4 ) )
	End

	' Cuts it to this length, or fills it up with null values.
	Method Resize( length:Int )
		If length<0 _ValueError( "a Stack cannot have the length "+length )
		Reserve( length )
		_Blank( length,_count )
		_count=length
	End

	' Removes all values.
	Method Clear()
		Resize( 0 )
	End

	' Gives a new array of its values.
	Method ToArray:T[]()
		Return _items.Slice( _first,_first+_count )
	End

	' Gives a new stack of the values from `from` until `upTo`; a negative index counts from the end.
	Method Slice:Stack( from:Int,upTo:Int=$7FFFFFFF )
		Return New Stack( _items.Slice( _first+_Clamp( from ),_first+_Clamp( upTo ) ) )
	End

	' Gives the first index of the value, at or after `start`, or -1.
	Method FindIndex:Int( value:T,start:Int=0 )
		For Local i:=Max( start,0 ) Until _count
			If _items[_first+i]=value Return i
		Next
		Return -1
	End

	' Gives the last index of the value, at or after `start`, or -1.
	Method FindLastIndex:Int( value:T,start:Int=0 )
		For Local i:=_count-1 To Max( start,0 ) Step -1
			If _items[_first+i]=value Return i
		Next
		Return -1
	End

	' Says whether it has the value.
	Method Contains:Bool( value:T )
		Return FindIndex( value )>=0
	End

	' Removes the first occurrence of the value, and says whether there was one.
	Method Remove:Bool( value:T,start:Int=0 )
		Return _EraseFound( FindIndex( value,start ) )
	End

	' Removes the last occurrence of the value, and says whether there was one.
	Method RemoveLast:Bool( value:T,start:Int=0 )
		Return _EraseFound( FindLastIndex( value,start ) )
	End

	' Removes every occurrence of the value, and gives how many there were.
	Method RemoveEach:Int( value:T )
		Return RemoveIf( Lambda:Bool( item:T )
			Return item=value
		End )
	End

	' Removes the values that meet the condition, and gives how many there were.
	Method RemoveIf:Int( condition:Bool( T ) )
		Local kept:=0,before:=_count
		For Local i:=0 Until _count
			If Not condition( _items[_first+i] ) _items[_first+kept]=_items[_first+i];kept+=1
		Next
		Resize( kept )
		Return before-kept
	End

	' Sorts its values by `<=>`.
	Method Sort( ascending:Bool=True )
		Sort( _Order<T>( ascending ) )
	End

	' Sorts its values by a function that gives a negative number if its first argument comes first.
	Method Sort( compare:Int( T,T ) )
		_items=ToArray()._Sorted( compare )
		_first=0;_count=_items.Length
	End

	' Gives its strings with the separator between them.
	Method Join:String( separator:String="" ) Where T=String
		Return separator.Join( ToArray() )
	End

	Method _Move( first:Int,size:Int )
		Local items:=New T[size]
		_items.CopyTo( items,_first,first,_count )
		_items=items;_first=first
	End

	Method _Blank( from:Int,upTo:Int )
		For Local i:=_first+from Until _first+upTo
			_items[i]=Null
		Next
	End

	Method _EraseFound:Bool( index:Int )
		If index>=0 Erase( index )
		Return index>=0
	End

	Method _Clamp:Int( index:Int )
		Return Clamp( index<0 ? index+_count Else index,0,_count )
	End

	Method _Refuse( index:Int )
		_IndexError( "the index "+index+" is outside a Stack of length "+_count )
	End
End
