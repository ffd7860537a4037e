package fifo

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAQueueHoldsWhatASliceWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var queue Queue[int]
	var want []int
	for item := range 20_000 {
		switch step := random.IntN(100); {
		case step < 80:
			queue.Push(item)
			want = append(want, item)
		case step < 90:
			n := random.IntN(min(len(want), 12) + 1)
			queue.Drop(n)
			want = want[n:]
		case step < 99:
			queue.DropWhile(func(old *int) bool { return *old < item-50 })
			want = slices.DeleteFunc(want, func(old int) bool { return old < item-50 })
		default:
			odd := func(old int) bool { return old%2 == 1 }
			queue.DeleteFunc(odd)
			want = slices.DeleteFunc(want, odd)
		}
		if !slices.Equal(queue.Items(), want) || queue.Len() != len(want) {
			t.Fatalf("after step %d the queue has %v, want %v", item, queue.Items(), want)
		}
	}
}

func TestASteadyStreamMakesNoGarbage(t *testing.T) {
	var queue Queue[int]
	stream := func() {
		for item := range 1000 {
			queue.Drop(max(0, queue.Len()-99))
			queue.Push(item)
		}
	}
	if allocations := testing.AllocsPerRun(10, stream); allocations > 0 {
		t.Errorf("%v allocations, want none", allocations)
	}
}

func TestTheRoomOfABurstIsGivenBack(t *testing.T) {
	var queue Queue[int]
	for item := range 1000 {
		queue.Push(item)
	}
	for item := range 1000 {
		queue.Drop(queue.Len() - 1)
		queue.Push(item)
	}
	if room := cap(queue.room); room > 10 {
		t.Errorf("room for %d is kept for %d items", room, queue.Len())
	}
}
