' A `Rect` of Ints.
Alias Recti:Rect<Int>

' A `Rect` of Floats.
Alias Rectf:Rect<Float>

' A rectangle between two corners; `&` intersects two, `|` unites them, and `+ - * /` with a `Vec2` move or scale one.
Struct Rect<T>
	' Its top left corner.
	Field min:Vec2<T>

	' Its bottom right corner, which lies just outside it.
	Field max:Vec2<T>

	' Makes the empty rectangle at the origin.
	Method New()
	End

	' Makes a rectangle from two corners.
	Method New( min:Vec2<T>,max:Vec2<T> )
		Self.min=min;Self.max=max
	End

	' Makes a rectangle from its four edges, not from a corner and a size.
	Method New( left:T,top:T,right:T,bottom:T )
		min.x=left;min.y=top;max.x=right;max.y=bottom
	End

	' Makes a rectangle from two edges and the opposite corner.
	Method New( left:T,top:T,max:Vec2<T> )
		Self.New( left,top,max.x,max.y )
	End

	' Makes a rectangle from a corner and the two opposite edges.
	Method New( min:Vec2<T>,right:T,bottom:T )
		Self.New( min.x,min.y,right,bottom )
	End

	Operator To<U>:Rect<U>()
		Return New Rect<U>( Left,Top,Right,Bottom )
	End

	Operator To:String()
		Return "Rect("+Left+","+Top+","+Right+","+Bottom+")"
	End

	Operator+:Rect( other:Rect )
		Return New Rect( min+other.min,max+other.max )
	End

	Operator-:Rect( other:Rect )
		Return New Rect( min-other.min,max-other.max )
	End

	Operator+:Rect( offset:Vec2<T> )
		Return New Rect( min+offset,max+offset )
	End

	Operator-:Rect( offset:Vec2<T> )
		Return New Rect( min-offset,max-offset )
	End

	Operator*:Rect( factors:Vec2<T> )
		Return New Rect( min*factors,max*factors )
	End

	Operator/:Rect( divisors:Vec2<T> )
		Return New Rect( min/divisors,max/divisors )
	End

	Operator&:Rect( other:Rect )
		Return New Rect( Max( Left,other.Left ),Max( Top,other.Top ),Min( Right,other.Right ),Min( Bottom,other.Bottom ) )
	End

	Operator|:Rect( other:Rect )
		Return New Rect( Min( Left,other.Left ),Min( Top,other.Top ),Max( Right,other.Right ),Max( Bottom,other.Bottom ) )
	End

	' Its left edge; assigning moves only that edge.
	Property X:T()
		Return min.x
	Setter( value:T )
		min.x=value
	End

	' Its top edge; assigning moves only that edge.
	Property Y:T()
		Return min.y
	Setter( value:T )
		min.y=value
	End

	' Its left edge; assigning moves only that edge.
	Property Left:T()
		Return min.x
	Setter( value:T )
		min.x=value
	End

	' Its top edge; assigning moves only that edge.
	Property Top:T()
		Return min.y
	Setter( value:T )
		min.y=value
	End

	' Its right edge; assigning moves only that edge.
	Property Right:T()
		Return max.x
	Setter( value:T )
		max.x=value
	End

	' Its bottom edge; assigning moves only that edge.
	Property Bottom:T()
		Return max.y
	Setter( value:T )
		max.y=value
	End

	' Its top left corner; assigning moves only those two edges.
	Property Origin:Vec2<T>()
		Return min
	Setter( value:Vec2<T> )
		min=value
	End

	' Its top left corner; assigning moves only those two edges.
	Property TopLeft:Vec2<T>()
		Return min
	Setter( value:Vec2<T> )
		min=value
	End

	' Its top right corner; assigning moves only those two edges.
	Property TopRight:Vec2<T>()
		Return New Vec2<T>( max.x,min.y )
	Setter( value:Vec2<T> )
		max.x=value.x;min.y=value.y
	End

	' Its bottom left corner; assigning moves only those two edges.
	Property BottomLeft:Vec2<T>()
		Return New Vec2<T>( min.x,max.y )
	Setter( value:Vec2<T> )
		min.x=value.x;max.y=value.y
	End

	' Its bottom right corner; assigning moves only those two edges.
	Property BottomRight:Vec2<T>()
		Return max
	Setter( value:Vec2<T> )
		max=value
	End

	' Its width and height; assigning moves the right and bottom edges.
	Property Size:Vec2<T>()
		Return max-min
	Setter( value:Vec2<T> )
		max=min+value
	End

	' The distance from its left edge to its right.
	Property Width:T()
		Return max.x-min.x
	End

	' The distance from its top edge to its bottom.
	Property Height:T()
		Return max.y-min.y
	End

	' The point halfway between its corners.
	Property Center:Vec2<T>()
		Return (min+max)/2
	End

	' Whether it has no area, or is inside out.
	Property Empty:Bool()
		Return Right<=Left Or Bottom<=Top
	End

	' Says whether the point lies in it; the right and bottom edges do not count.
	Method Contains:Bool( point:Vec2<T> )
		Return min.x<=point.x And point.x<max.x And min.y<=point.y And point.y<max.y
	End

	' Says whether all of the other rectangle lies in it.
	Method Contains:Bool( other:Rect )
		Return Left<=other.Left And other.Right<=Right And Top<=other.Top And other.Bottom<=Bottom
	End

	' Says whether the two overlap; touching does not count.
	Method Intersects:Bool( other:Rect )
		Return Left<other.Right And other.Left<Right And Top<other.Bottom And other.Top<Bottom
	End

	' Gives a rectangle of its size in the middle of the given one.
	Method Centered:Rect( within:Rect )
		Local left:=within.Left+(within.Width-Width)/2,top:=within.Top+(within.Height-Height)/2
		Return New Rect( left,top,left+Width,top+Height )
	End

	' Gives its edges as text, such as `Rect(0,0,4,3)`.
	Method ToString:String()
		Return Self
	End
End
