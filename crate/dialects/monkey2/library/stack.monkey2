Alias IntStack:Stack<Int>,FloatStack:Stack<Float>,StringStack:Stack<String>

Class Stack<T> Implements IContainer<T>
	' `runtime/export.rs` reads these two by position.
	Field _items:T[],_count:Int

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

	Method New()
	End

	Method New( length:Int )
		Resize( length )
	End

	Method New( values:T[] )
		AddAll( values )
	End

	Method New( values:Stack )
		AddAll( values )
	End

	Method New( values:List<T> )
		AddAll( values )
	End

	Method All:Iterator()
		Return New Iterator( Self,0,1 )
	End

	Method Backwards:Iterator()
		Return New Iterator( Self,_count-1,-1 )
	End

	Property Empty:Bool()
		Return _count=0
	End

	Property Length:Int()
		Return _count
	End

	Property Top:T()
		If _count=0 _IndexError( "the Stack is empty" )
		Return _items[_count-1]
	End

	Operator[]:T( index:Int )
		If index<0 Or index>=_count _Refuse( index )
		Return _items[index]
	End

	Operator[]=( index:Int,value:T )
		If index<0 Or index>=_count _Refuse( index )
		_items[index]=value
	End

	Method Get:T( index:Int )
		Return Self[index]
	End

	Method Set( index:Int,value:T )
		Self[index]=value
	End

	Method Add( value:T )
		If _count=_items.Length Reserve( _count+1 )
		_items[_count]=value
		_count+=1
	End

	Method Push( value:T )
		Add( value )
	End

	Method Pop:T()
		Local top:=Top
		_count-=1
		_items[_count]=Null
		Return top
	End

	Method AddAll( values:T[] )
		Reserve( _count+values.Length )
		values.CopyTo( _items,0,_count,values.Length )
		_count+=values.Length
	End

	Method AddAll<C>( values:C ) Where C Implements IContainer<T>
		Local added:=New Stack
		For Local value:=Eachin values
			added.Add( value )
		Next
		AddAll( added.ToArray() )
	End

	Method Insert( index:Int,value:T )
		If index<0 Or index>_count _Refuse( index )
		Reserve( _count+1 )
		_items.CopyTo( _items,index,index+1,_count-index )
		_items[index]=value
		_count+=1
	End

	Method Erase( index:Int )
		If index<>_count Erase( index,index+1 )
	End

	Method Erase( from:Int,upTo:Int )
		If from<0 Or from>_count _Refuse( from )
		If upTo<from Or upTo>_count _Refuse( upTo )
		_items.CopyTo( _items,upTo,from,_count-upTo )
		Resize( _count-(upTo-from) )
	End

	Method Swap( first:Int,second:Int )
		Local value:=Self[first]
		Self[first]=Self[second]
		Self[second]=value
	End

	Method Reserve( capacity:Int )
		If capacity>_items.Length _items=_items.Resize( Max( capacity,2*_items.Length+4 ) )
	End

	' The spare items are always null.
	Method Resize( length:Int )
		If length<0 _ValueError( "a Stack cannot have the length "+length )
		Reserve( length )
		For Local i:=length Until _count
			_items[i]=Null
		Next
		_count=length
	End

	Method Clear()
		Resize( 0 )
	End

	Method ToArray:T[]()
		Return _items.Slice( 0,_count )
	End

	Method Slice:Stack( from:Int,upTo:Int=$7FFFFFFF )
		Return New Stack( _items.Slice( _Clamp( from ),_Clamp( upTo ) ) )
	End

	Method FindIndex:Int( value:T,start:Int=0 )
		For Local i:=Max( start,0 ) Until _count
			If _items[i]=value Return i
		Next
		Return -1
	End

	Method FindLastIndex:Int( value:T,start:Int=0 )
		For Local i:=_count-1 To Max( start,0 ) Step -1
			If _items[i]=value Return i
		Next
		Return -1
	End

	Method Contains:Bool( value:T )
		Return FindIndex( value )>=0
	End

	Method Remove:Bool( value:T,start:Int=0 )
		Return _EraseFound( FindIndex( value,start ) )
	End

	Method RemoveLast:Bool( value:T,start:Int=0 )
		Return _EraseFound( FindLastIndex( value,start ) )
	End

	Method RemoveEach:Int( value:T )
		Return RemoveIf( Lambda:Bool( item:T )
			Return item=value
		End )
	End

	Method RemoveIf:Int( condition:Bool( T ) )
		Local kept:=0,before:=_count
		For Local i:=0 Until _count
			If Not condition( _items[i] ) _items[kept]=_items[i];kept+=1
		Next
		Resize( kept )
		Return before-kept
	End

	Method Sort( ascending:Bool=True )
		Sort( _Order<T>( ascending ) )
	End

	Method Sort( compare:Int( T,T ) )
		_items=_items._Sorted( _count,compare )
		_count=_items.Length
	End

	Method Join:String( separator:String="" ) Where T=String
		Return separator.Join( ToArray() )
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
