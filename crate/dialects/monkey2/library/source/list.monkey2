' A `List` of Ints.
Alias IntList:List<Int>

' A `List` of Floats.
Alias FloatList:List<Float>

' A `List` of Strings.
Alias StringList:List<String>

' A chain of values, to which one is added or from which one is removed in constant time.
Class List<T> Implements IContainer<T>
	' `runtime/export.rs` reads these two, and a node's first two, by position. The head has no value of its own.
	Field _head:Node,_count:Int

	' A value's place in a list; the nodes form a ring through the list's `HeadNode()`.
	Class Node
		' A node that is taken out has no list but keeps its links, so a loop that stands on it can go on.
		Field _after:Node,_value:T,_before:Node,_list:List

		' Makes a node with the null value that is in no list.
		Method New()
			_after=Self;_before=Self
		End

		' Makes a node that is a ring of its own.
		Method New( value:T )
			_value=value;_after=Self;_before=Self
			' No program sees this list. It only marks the ring as one that can take more nodes.
			_list=New List
		End

		' Makes a node, and inserts it before `succ`.
		Method New( value:T,succ:Node )
			_value=value
			_LinkAfter( succ._Linked()._before )
		End

		' Its value, which can be assigned.
		Property Value:T()
			Return _value
		Setter( value:T )
			_value=value
		End

		' The next node, which after the last is the head.
		Property Succ:Node()
			Return _after
		End

		' The previous node, which before the first is the head.
		Property Pred:Node()
			Return _before
		End

		' Takes it out of its list, if it is in one; it keeps its `Succ` and `Pred`.
		Method Remove()
			If Not _list Or _after=Self Return
			If Self=_list._head _ValueError( "the head of a List cannot be removed" )
			_Unlink()
		End

		' Moves this node to the place before the given one, which may be in another list.
		Method InsertBefore( node:Node )
			If node=Self Return
			_LeaveFor( node )
			_LinkAfter( node._before )
		End

		' Moves this node to the place after the given one, which may be in another list.
		Method InsertAfter( node:Node )
			If node=Self Return
			_LeaveFor( node )
			_LinkAfter( node )
		End

		' Moving the head within its own ring rotates the list.
		Method _LeaveFor( neighbour:Node )
			Local target:=neighbour._Linked()._list
			If Not _list Return
			If Self=_list._head And target<>_list _ValueError( "the head of a List cannot move to another" )
			_Unlink()
		End

		Method _Linked:Node()
			If Not _list _ValueError( "a node cannot go beside one that has been removed" )
			Return Self
		End

		Method _LinkAfter( before:Node )
			_before=before;_after=before._after;_list=before._list
			_after._before=Self;before._after=Self
			_list._count+=1
		End

		Method _Unlink:T()
			_before._after=_after;_after._before=_before
			_list._count-=1;_list=Null
			Return _value
		End
	End

	Struct Iterator
		Field _list:List,_node:Node,_isBackwards:Bool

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
				If _node._list=_list Return
			Until _node._list
			_ValueError( "the node that this loop stands on has moved to another List" )
		End

		Method Erase()
			_Inside().Remove()
			Bump()
		End

		Method Insert( value:T )
			If Not _node._list Bump()
			_node=New Node( value,_isBackwards ? _node._after Else _node )
		End

		Method _Inside:Node()
			If AtEnd _IndexError( "the iterator is at the end of its List" )
			Return _node
		End
	End

	Alias BackwardsIterator:Iterator

	' Makes an empty list.
	Method New()
		_head=New Node
		_head._list=Self
	End

	' Makes a list of an array's elements.
	Method New( values:T[] )
		Self.New()
		AddAll( values )
	End

	' Makes a list of a stack's values.
	Method New( values:Stack<T> )
		Self.New()
		AddAll( values )
	End

	' Makes a copy of a list.
	Method New( values:List )
		Self.New()
		AddAll( values )
	End

	' Gives an iterator from the first value to the last.
	Method All:Iterator()
		Return New Iterator( Self,False )
	End

	' Gives an iterator from the last value to the first, for `Eachin`.
	Method Backwards:Iterator()
		Return New Iterator( Self,True )
	End

	' Whether it has no values.
	Property Empty:Bool()
		Return _count=0
	End

	' Gives how many values it has.
	Method Count:Int()
		Return _count
	End

	' Its first value.
	Property First:T()
		Return _Filled( _head._after )._value
	End

	' Its last value.
	Property Last:T()
		Return _Filled( _head._before )._value
	End

	' Adds a value at the start, and gives its node.
	Method AddFirst:Node( value:T )
		Return New Node( value,_head._after )
	End

	' Adds a value at the end, and gives its node.
	Method AddLast:Node( value:T )
		Return New Node( value,_head )
	End

	' Adds a value at the end.
	Method Add( value:T )
		New Node( value,_head )
	End

	' Adds an array's elements at the end.
	Method AddAll( values:T[] )
		For Local value:=Eachin values
			Add( value )
		Next
	End

	' Adds a container's values at the end.
	Method AddAll<C>( values:C ) Where C Implements IContainer<T>
		Local added:=New Stack<T>
		added.AddAll( values )
		AddAll( added.ToArray() )
	End

	' Removes the first value, and gives it.
	Method RemoveFirst:T()
		Return _Filled( _head._after )._Unlink()
	End

	' Removes the last value, and gives it.
	Method RemoveLast:T()
		Return _Filled( _head._before )._Unlink()
	End

	' Removes the first occurrence of the value, and says whether there was one.
	Method Remove:Bool( value:T )
		Return _RemoveFound( _Find( All(),value ) )
	End

	' Removes the last occurrence of the value, and says whether there was one.
	Method RemoveLast:Bool( value:T )
		Return _RemoveFound( _Find( Backwards(),value ) )
	End

	' Removes every occurrence of the value, and gives how many there were.
	Method RemoveEach:Int( value:T )
		Return RemoveIf( Lambda:Bool( item:T )
			Return item=value
		End )
	End

	' Removes the values that meet the condition, and gives how many there were.
	Method RemoveIf:Int( condition:Bool( T ) )
		Local at:=All(),before:=_count
		While Not at.AtEnd
			If condition( at.Current ) at.Erase() Else at.Bump()
		Wend
		Return before-_count
	End

	' Removes all values.
	Method Clear()
		While _count
			_head._after._Unlink()
		Wend
	End

	' Gives a new array of its values.
	Method ToArray:T[]()
		Local values:=New T[_count],node:=_head
		For Local i:=0 Until _count
			node=node._after
			values[i]=node._value
		Next
		Return values
	End

	' Sorts its nodes by `<=>` on their values; ties keep their order.
	Method Sort( ascending:Bool=True )
		Sort( _Order<T>( ascending ) )
	End

	' Sorts its nodes by a function that gives a negative number if its first argument comes first.
	Method Sort( compare:Int( T,T ) )
		Local nodes:=New Node[_count],node:=_head
		For Local i:=0 Until _count
			node=node._after
			nodes[i]=node
		Next
		nodes=nodes._Sorted( Lambda:Int( a:Node,b:Node )
			Return compare( a._value,b._value )
		End )
		For node=Eachin nodes
			' The comparison may have taken some out.
			If node._list=Self node._Unlink();node._LinkAfter( _head._before )
		Next
	End

	' Gives its strings with the separator between them.
	Method Join:String( separator:String="" ) Where T=String
		Return separator.Join( ToArray() )
	End

	' Gives the node without a value that stands after the last and before the first.
	Method HeadNode:Node()
		Return _head
	End

	' Gives the first node, or Null if the list is empty.
	Method FirstNode:Node()
		Return _count ? _head._after Else Null
	End

	' Gives the last node, or Null if the list is empty.
	Method LastNode:Node()
		Return _count ? _head._before Else Null
	End

	' Gives the first node that has the value, or Null.
	Method FindNode:Node( value:T )
		Return _Find( All(),value )
	End

	' Gives the last node that has the value, or Null.
	Method FindLastNode:Node( value:T )
		Return _Find( Backwards(),value )
	End

	Method _Find:Node( at:Iterator,value:T )
		While Not at.AtEnd
			If at._node._value=value Return at._node
			at.Bump()
		Wend
		Return Null
	End

	Method _RemoveFound:Bool( node:Node )
		node?.Remove()
		Return node
	End

	Method _Filled:Node( node:Node )
		If _count=0 _IndexError( "the List is empty" )
		Return node
	End
End
