Alias IntList:List<Int>,FloatList:List<Float>,StringList:List<String>

Class List<T> Implements IContainer<T>
	' `runtime/export.rs` reads these two, and a node's first two, by position. The head has no value of its own.
	Field _head:=New _Node,_count:Int

	' They form a ring. One that is taken out keeps its links, so a loop that stands on it can go on.
	Class _Node
		Field _after:_Node,_value:T,_before:_Node,_isOut:Bool

		Method New()
			_after=Self;_before=Self
		End
	End

	Struct Iterator
		Field _list:List,_node:_Node,_isBackwards:Bool

		Method New( list:List,isBackwards:Bool )
			_list=list;_node=list._head;_isBackwards=isBackwards
			Bump()
		End

		Property AtEnd:Bool()
			Return _node=_list._head
		End

		Property Current:T()
			Return _Inside()._value
		Setter( value:T )
			_Inside()._value=value
		End

		Method Bump()
			Repeat
				_node=_isBackwards ? _node._before Else _node._after
			Until Not _node._isOut
		End

		Method Erase()
			_list._Unlink( _Inside() )
			Bump()
		End

		Method Insert( value:T )
			While _node._isOut
				Bump()
			Wend
			_node=_list._LinkAfter( _isBackwards ? _node Else _node._before,value )
		End

		Method _Inside:_Node()
			If AtEnd _IndexError( "the iterator is at the end of its List" )
			Return _node
		End
	End

	Alias BackwardsIterator:Iterator

	Method New()
	End

	Method New( values:T[] )
		AddAll( values )
	End

	Method New( values:Stack<T> )
		AddAll( values )
	End

	Method New( values:List )
		AddAll( values )
	End

	Method All:Iterator()
		Return New Iterator( Self,False )
	End

	Method Backwards:Iterator()
		Return New Iterator( Self,True )
	End

	Property Empty:Bool()
		Return _count=0
	End

	Method Count:Int()
		Return _count
	End

	Property First:T()
		Return _Filled( _head._after )._value
	End

	Property Last:T()
		Return _Filled( _head._before )._value
	End

	Method AddFirst( value:T )
		_LinkAfter( _head,value )
	End

	Method AddLast( value:T )
		_LinkAfter( _head._before,value )
	End

	Method Add( value:T )
		_LinkAfter( _head._before,value )
	End

	Method AddAll( values:T[] )
		For Local value:=Eachin values
			Add( value )
		Next
	End

	Method AddAll<C>( values:C ) Where C Implements IContainer<T>
		Local added:=New Stack<T>
		added.AddAll( values )
		AddAll( added.ToArray() )
	End

	Method RemoveFirst:T()
		Return _Unlink( _Filled( _head._after ) )
	End

	Method RemoveLast:T()
		Return _Unlink( _Filled( _head._before ) )
	End

	Method Remove:Bool( value:T )
		Return _RemoveOne( All(),value )
	End

	Method RemoveLast:Bool( value:T )
		Return _RemoveOne( Backwards(),value )
	End

	Method RemoveEach:Int( value:T )
		Return RemoveIf( Lambda:Bool( item:T )
			Return item=value
		End )
	End

	Method RemoveIf:Int( condition:Bool( T ) )
		Local at:=All(),before:=_count
		While Not at.AtEnd
			If condition( at.Current ) at.Erase() Else at.Bump()
		Wend
		Return before-_count
	End

	Method Clear()
		While _count
			_Unlink( _head._after )
		Wend
	End

	Method ToArray:T[]()
		Local values:=New T[_count],node:=_head
		For Local i:=0 Until _count
			node=node._after
			values[i]=node._value
		Next
		Return values
	End

	Method Sort( ascending:Bool=True )
		Sort( _Order<T>( ascending ) )
	End

	Method Sort( compare:Int( T,T ) )
		Local sorted:=ToArray()._Sorted( _count,compare )
		Clear()
		AddAll( sorted )
	End

	Method Join:String( separator:String="" ) Where T=String
		Return separator.Join( ToArray() )
	End

	Method _RemoveOne:Bool( at:Iterator,value:T )
		While Not at.AtEnd
			If at.Current=value at.Erase();Return True
			at.Bump()
		Wend
		Return False
	End

	Method _Filled:_Node( node:_Node )
		If _count=0 _IndexError( "the List is empty" )
		Return node
	End

	Method _LinkAfter:_Node( before:_Node,value:T )
		Local node:=New _Node
		node._value=value;node._before=before;node._after=before._after
		before._after._before=node;before._after=node
		_count+=1
		Return node
	End

	Method _Unlink:T( node:_Node )
		If Not node._isOut
			node._before._after=node._after;node._after._before=node._before;node._isOut=True
			_count-=1
		Endif
		Return node._value
	End
End
