' A `Map` whose keys are Ints.
Alias IntMap<V>:Map<Int,V>

' A `Map` whose keys are Floats.
Alias FloatMap<V>:Map<Float,V>

' A `Map` whose keys are Strings.
Alias StringMap<V>:Map<String,V>

' Values by their keys, in the order of the keys; `m[key]` reads and writes one.
Class Map<K,V>
	' It is a search tree that random ranks keep balanced. Its nodes are also chained in the order of their keys.
	' `runtime/export.rs` reads the first two, and a node's first three, by position. The head has no key of its own.
	Field _head:=New Node,_count:Int,_root:Node,_seed:=1

	' A key with its value, as `Eachin` gives them.
	Class Node
		Field _after:Node,_value:V,_key:K,_left:Node,_right:Node,_rank:Int

		' The key.
		Property Key:K()
			Return _key
		End

		' The value, which can be assigned.
		Property Value:V()
			Return _value
		Setter( value:V )
			_value=value
		End
	End

	Struct Iterator
		Field _node:Node

		Property AtEnd:Bool()
			Return Not _node
		End

		Property Current:Node()
			Return _node
		End

		Method Bump()
			_node=_node._after
		End
	End

	Struct KeyIterator
		Field _node:Node

		Method All:KeyIterator()
			Return Self
		End

		Property AtEnd:Bool()
			Return Not _node
		End

		Property Current:K()
			Return _node._key
		End

		Method Bump()
			_node=_node._after
		End
	End

	Struct ValueIterator
		Field _node:Node

		Method All:ValueIterator()
			Return Self
		End

		Property AtEnd:Bool()
			Return Not _node
		End

		Property Current:V()
			Return _node._value
		End

		Method Bump()
			_node=_node._after
		End
	End

	' Gives an iterator over its nodes, in the order of their keys.
	Method All:Iterator()
		Return _AtFirst<Iterator>()
	End

	' Its keys in their order, for `Eachin`.
	Property Keys:KeyIterator()
		Return _AtFirst<KeyIterator>()
	End

	' Its values in the order of their keys, for `Eachin`.
	Property Values:ValueIterator()
		Return _AtFirst<ValueIterator>()
	End

	' Whether it has no keys.
	Property Empty:Bool()
		Return _count=0
	End

	' Gives how many keys it has.
	Method Count:Int()
		Return _count
	End

	' Says whether it has the key.
	Method Contains:Bool( key:K )
		Return _Find( key )
	End

	Operator[]:V( key:K )
		Return _Find( key )?._value
	End

	Operator[]=( key:K,value:V )
		Set( key,value )
	End

	' Gives the value of the key, or the null value if the key is missing.
	Method Get:V( key:K )
		Return _Find( key )?._value
	End

	' Gives the key this value, and says whether the key is new.
	Method Set:Bool( key:K,value:V )
		If Update( key,value ) Return False
		Local node:=New Node
		_seed=_seed*1664525+1013904223
		node._key=key;node._value=value;node._rank=_seed
		_root=_Insert( _root,node,_head )
		_count+=1
		Return True
	End

	' Adds the key unless it is there already, and says whether it did.
	Method Add:Bool( key:K,value:V )
		Return Not _Find( key ) And Set( key,value )
	End

	' Changes the value of the key if it is there, and says whether it did.
	Method Update:Bool( key:K,value:V )
		Local node:=_Find( key )
		node?._value=value
		Return node
	End

	' Removes the key, and says whether it was there.
	Method Remove:Bool( key:K )
		Local before:=_count
		_root=_Remove( _root,key,_head )
		Return _count<before
	End

	' Removes all keys.
	Method Clear()
		_head._after=Null;_root=Null;_count=0
	End

	' Gives a new map with the same keys and values.
	Method Copy:Map()
		Local copy:=New Map
		For Local node:=Eachin Self
			copy.Set( node._key,node._value )
		Next
		Return copy
	End

	Method _AtFirst<I>:I()
		Local iterator:I
		iterator._node=_head._after
		Return iterator
	End

	Method _Find:Node( key:K )
		Local node:=_root
		While node
			Local order:=key<=>node._key
			If order<0 node=node._left Else If order>0 node=node._right Else Exit
		Wend
		Return node
	End

	' Gives the new top of the tree. `before` is the last node ahead of all in it.
	Method _Insert:Node( tree:Node,node:Node,before:Node )
		If Not tree node._after=before._after;before._after=node;Return node
		Local child:Node
		If node._key<=>tree._key<0
			child=_Insert( tree._left,node,before )
			If child._rank<=tree._rank tree._left=child;Return tree
			tree._left=child._right;child._right=tree
		Else
			child=_Insert( tree._right,node,tree )
			If child._rank<=tree._rank tree._right=child;Return tree
			tree._right=child._left;child._left=tree
		Endif
		Return child
	End

	Method _Remove:Node( tree:Node,key:K,before:Node )
		If Not tree Return Null
		Local order:=key<=>tree._key
		If order<0 tree._left=_Remove( tree._left,key,before );Return tree
		If order>0 tree._right=_Remove( tree._right,key,tree );Return tree
		Local lower:=tree._left
		While lower
			before=lower;lower=lower._right
		Wend
		before._after=tree._after
		_count-=1
		Return _Merge( tree._left,tree._right )
	End

	Function _Merge:Node( left:Node,right:Node )
		If Not left Or Not right Return left ?Else right
		If left._rank>right._rank left._right=_Merge( left._right,right );Return left
		right._left=_Merge( left,right._left )
		Return right
	End
End
