package replay

import (
	"context"
	"maps"
	"slices"

	"breakwater/persistence"
)

// maxPendingBytes is how much a lazyStore gathers before it writes.
const maxPendingBytes = 2 << 20

// lazyStore holds writes back, and keeps only the last for each key. A case is
// rewritten as each of its effects ends, and nothing here has to survive a crash.
// The inline pipeline calls it from one goroutine.
type lazyStore struct {
	disk    persistence.Store
	pending map[persistence.Key][]byte
	bytes   int
}

func (s *lazyStore) Commit(ctx context.Context, batches ...persistence.Batch) error {
	if s.pending == nil {
		s.pending = map[persistence.Key][]byte{}
	}
	for _, batch := range batches {
		for _, write := range batch {
			if before, held := s.pending[write.Key]; held {
				s.bytes -= persistence.Write{Key: write.Key, Value: before}.Size()
			}
			s.pending[write.Key], s.bytes = write.Value, s.bytes+write.Size()
		}
	}
	if s.bytes > maxPendingBytes {
		return s.flush(ctx)
	}
	return nil
}

func (s *lazyStore) flush(ctx context.Context) error {
	batches := make([]persistence.Batch, 0, len(s.pending))
	for _, key := range slices.Sorted(maps.Keys(s.pending)) {
		batches = append(batches, persistence.Batch{{Key: key, Value: s.pending[key]}})
	}
	if err := s.disk.Commit(ctx, batches...); err != nil {
		return err
	}
	s.pending, s.bytes = nil, 0
	return nil
}

func (s *lazyStore) Get(ctx context.Context, key persistence.Key) ([]byte, error) {
	value, held := s.pending[key]
	switch {
	case !held:
		return s.disk.Get(ctx, key)
	case value == nil:
		return nil, persistence.ErrNotFound
	}
	return slices.Clone(value), nil
}

func (s *lazyStore) Scan(ctx context.Context, keys persistence.Range, visit func(persistence.Key, []byte) bool) error {
	if err := s.flush(ctx); err != nil {
		return err
	}
	return s.disk.Scan(ctx, keys, visit)
}

func (s *lazyStore) DeletePrefix(ctx context.Context, prefix persistence.Key) error {
	if err := s.flush(ctx); err != nil {
		return err
	}
	return s.disk.DeletePrefix(ctx, prefix)
}
