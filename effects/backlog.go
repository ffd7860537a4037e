package effects

import "cmp"

// persistentFailures is how often a job may fail before it gives way to the
// others of its priority.
const persistentFailures = 3

// backlog is a heap of jobs, best first, for container/heap.
type backlog []*job

func (b backlog) Len() int { return len(b) }

func (b backlog) Less(i, j int) bool {
	return cmp.Or(
		cmp.Compare(b[i].rank, b[j].rank),
		cmp.Compare(b[i].failures/persistentFailures, b[j].failures/persistentFailures),
		cmp.Compare(b[i].ID, b[j].ID),
		cmp.Compare(b[i].message, b[j].message),
	) < 0
}

func (b backlog) Swap(i, j int) {
	b[i], b[j] = b[j], b[i]
	b[i].position, b[j].position = i, j
}

func (b *backlog) Push(item any) {
	j := item.(*job)
	j.position = len(*b)
	*b = append(*b, j)
}

func (b *backlog) Pop() any {
	last := len(*b) - 1
	j := (*b)[last]
	(*b)[last], *b = nil, (*b)[:last]
	return j
}
