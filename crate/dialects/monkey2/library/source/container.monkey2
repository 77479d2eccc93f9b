' What `Stack`, `List` and `Deque` implement, and what `AddAll` takes.
Interface IContainer<T>
End

' Marks a type as an iterator, which has `AtEnd`, `Current` and `Bump()`.
Interface IIterator<T>
End
