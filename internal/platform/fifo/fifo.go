// Package fifo keeps the latest of a stream of items side by side in memory.
package fifo

import "slices"

// Queue is a slice that is added to at its end and dropped from at its start.
// Unlike a resliced one it reuses its room, so a steady stream makes no
// garbage. The zero Queue is empty.
type Queue[T any] struct {
	// room holds the items from first on.
	room  []T
	first int
}

// Items are the oldest first. They may be changed in place, and hold until the queue changes.
func (q *Queue[T]) Items() []T { return q.room[q.first:] }

// Len is how many items there are.
func (q *Queue[T]) Len() int { return len(q.room) - q.first }

// Push adds the newest item.
func (q *Queue[T]) Push(item T) {
	if len(q.room) == cap(q.room) {
		q.makeRoom()
	}
	q.room = append(q.room, item)
}

// makeRoom leaves at least an eighth free, so that an item is moved only a few times.
func (q *Queue[T]) makeRoom() {
	if n := q.Len(); q.first > n/8 && q.first <= 3*n+minRoom {
		q.room = slices.Delete(q.room, 0, q.first)
	} else {
		q.room = append(make([]T, 0, n+n/4+minRoom), q.Items()...)
	}
	q.first = 0
}

const minRoom = 4

// Drop removes the n oldest items.
func (q *Queue[T]) Drop(n int) {
	clear(q.Items()[:n])
	q.first += n
}

// DropWhile removes the oldest items for as long as they are stale.
func (q *Queue[T]) DropWhile(stale func(*T) bool) {
	for q.Len() > 0 && stale(&q.room[q.first]) {
		q.Drop(1)
	}
}

// DeleteFunc removes the items that gone picks, wherever they stand.
func (q *Queue[T]) DeleteFunc(gone func(T) bool) {
	q.room = q.room[:q.first+len(slices.DeleteFunc(q.Items(), gone))]
}
