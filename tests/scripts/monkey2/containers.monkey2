' case: a deque agrees with a list through random changes at both ends
SeedRnd( 1 )
Local d:=New StringDeque,l:=New StringList
For Local i:=0 Until 120
	Select l.Empty ? 0 Else Int( Rnd( 5 ) )
	Case 0,1 d.AddLast( i );l.AddLast( i )
	Case 2 d.AddFirst( i );l.AddFirst( i )
	Case 3 Assert( d.RemoveFirst()=l.RemoveFirst() )
	Case 4 Assert( d.RemoveLast()=l.RemoveLast() )
	End
	Assert( ",".Join( d.ToArray() )=l.Join( "," ) )
Next
d.Length>10 And l.Count()=d.Length
' gives: True

' case: a stack agrees with an array through random insertions and erasures
SeedRnd( 2 )
Local s:=New StringStack,text:=""
For Local i:=0 Until 150
	Local at:Int=Rnd( s.Length+1 ),letter:=String.FromChar( 97+i Mod 26 )
	If Rnd()<0.7
		s.Insert( at,letter );text=text.Left( at )+letter+text.Slice( at )
	Else
		Local upTo:=Min( at+Int( Rnd( 3 ) ),s.Length )
		s.Erase( at,upTo );text=text.Left( at )+text.Slice( upTo )
	Endif
	Assert( s.Join()=text )
Next
s.Length>20
' gives: True

' case: every method of a stack allows for values that have left its bottom
Local s:=New IntStack( New Int[]( 9,9,3,1,2,1,5,7,8 ) )
s.Erase( 0,2 )
Print s.Top+" "+s.FindIndex( 1 )+" "+s.FindLastIndex( 1 )+" "+s.Slice( 1,-1 )[0]+" "+s.Pop()
s.AddAll( New Int[]( 4 ) )
s.RemoveEach( 1 )
s.Sort()
s.Erase( 0 )
s.Resize( 6 )
s
' prints: 8 1 3 1 8
' gives: [3, 4, 5, 7, 0, 0]

' case: a deque that wraps around shows its values in order
Local d:=New Deque<Vec2i>
d.AddLast( New Vec2i( 2 ) )
d.AddFirst( New Vec2i( 1 ) )
Print New Stack<Vec2i>( d ).Top
d
' prints: Vec2(2,2)
' gives: [Vec2<Int> {x: 1, y: 1}, Vec2<Int> {x: 2, y: 2}]

' case: a struct that leaves a deque is not blanked with its place
Local d:=New Deque<Vec2i>
d.AddLast( New Vec2i( 7 ) )
Local v:=d.PopFirst()
d.AddFirst( New Vec2i( 8 ) )
v.x
' gives: 7

' case: a loop over a deque keeps its place while the front changes
Local d:=New IntDeque,seen:=""
For Local i:=1 To 4
	d.AddLast( i )
Next
For Local n:=Eachin d
	seen+=n
	If n=2 d.AddFirst( 0 ) Else d.RemoveFirst()
Next
seen
' gives: "1234"

' case: a deque has no negative length
New IntDeque( -1 )
' fails: runtime invalid-value

' case: an empty deque has no last value
New IntDeque().Last()
' fails: runtime index-out-of-range

' case: a node that moves to another list is counted there
Local a:=New IntList( New Int[]( 1,2,3 ) ),b:=New IntList
a.FindNode( 2 ).InsertAfter( b.HeadNode() )
New List<Int>.Node( 4 ).InsertBefore( b.HeadNode() )
Print a.Count()+" "+b.Count()
b
' prints: 2 2
' gives: [2, 4]

' case: a removed node keeps its links and can come back
Local l:=New IntList( New Int[]( 1,2,3 ) ),n:=l.FindNode( 2 )
n.Remove()
Print n.Pred.Value+" "+n.Succ.Value+" "+l.Count()
n.InsertBefore( l.FirstNode() )
l
' prints: 1 3 2
' gives: [2, 1, 3]

' case: moving a node beside itself or to where it is changes nothing
Local l:=New IntList( New Int[]( 1,2 ) ),n:=l.FirstNode()
n.InsertBefore( n );n.InsertAfter( n );n.InsertBefore( n.Succ );n.InsertAfter( n.Pred )
l
' gives: [1, 2]

' case: moving the head rotates its list
Local l:=New IntList( New Int[]( 1,2,3 ) )
l.HeadNode().InsertAfter( l.FirstNode() )
l
' gives: [2, 3, 1]

' case: nodes form a ring without a list
Local first:=New List<Int>.Node( 1 )
New List<Int>.Node( 2,first )
Print first.Succ.Value+" "+first.Succ.Succ.Value
first
' prints: 2 1
' gives: List<Int>.Node {Value: 1}

' case: sorting keeps each value in its node
Local l:=New IntList( New Int[]( 3,1,2 ) ),n:=l.FirstNode()
l.Sort()
Print n=l.LastNode()
n.Remove()
l
' prints: True
' gives: [1, 2]

' case: a node of a cleared list no longer counts
Local l:=New IntList,n:=l.AddLast( 1 )
l.Clear()
l.Add( 2 )
n.Remove()
l
' gives: [2]

' case: the head cannot be removed
New IntList( New Int[1] ).HeadNode().Remove()
' fails: runtime invalid-value

' case: the head cannot move to another list
New IntList().HeadNode().InsertAfter( New IntList().HeadNode() )
' fails: runtime invalid-value

' case: no node goes beside a removed one
Local l:=New IntList,n:=l.AddLast( 1 )
n.Remove()
l.AddLast( 2 ).InsertBefore( n )
' fails: runtime invalid-value

' case: a loop does not follow its node into another list
Local a:=New IntList( New Int[]( 1,2 ) ),b:=New IntList
For Local n:=Eachin a
	a.FindNode( n ).InsertAfter( b.HeadNode() )
Next
' fails: runtime invalid-value

' case: a class that extends List keeps the program's own Node and FirstNode
Class Node
	Field cost:=5
End
Class Path Extends List<Node>
	Method FirstNode:Node()
		Return First
	End
End
Local path:=New Path
path.Add( New Node )
path.FirstNode().cost
' gives: 5

' case: a class that extends List inherits its Node
Class Ring Extends IntList
	Method Second:Node()
		Return FirstNode().Succ
	End
End
Local ring:=New Ring
ring.Add( 1 );ring.Add( 2 )
ring.Second().Value
' gives: 2

' case: a map's node shows only its value and its key
Local m:=New StringMap<Int>
m["a"]=1;m["b"]=2
m.All().Current
' gives: Map<String,Int>.Node {Value: 1, Key: "a"}

' case: an extension's own FirstNode and FindNode hide the library's
Class List<T> Extension
	Method FirstNode:Int()
		Return 7
	End
	Method FindNode:String( value:T )
		Return "own"
	End
End
Local l:=New List<Int>( New Int[]( 1,2 ) )
l.Remove( 1 )
l.FirstNode()+l.FindNode( 2 )+l.LastNode().Value+l.Count()
' gives: "7own21"
