package persistence

import (
	"bytes"
	"context"
	"errors"

	"github.com/dgraph-io/badger/v4"
)

// recordMark starts every stored key, which keeps callers' keys apart from
// those that Badger reserves.
const recordMark = "r"

// records is the Store on Badger.
type records struct {
	*database
	format *stamp
}

func storedKey(key Key) []byte { return []byte(recordMark + key) }

func (r records) view(ctx context.Context, read func(*badger.Txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return r.use(func() error { return r.db.View(read) })
}

func (r records) update(ctx context.Context, change func(*badger.Txn) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return r.use(func() error {
		return r.write(func() error {
			if err := r.format.raise(); err != nil {
				return err
			}
			if err := r.db.Update(change); err != nil {
				return err
			}
			return r.sync()
		})
	})
}

func (r records) Get(ctx context.Context, key Key) (value []byte, err error) {
	err = r.view(ctx, func(txn *badger.Txn) error {
		item, err := txn.Get(storedKey(key))
		if err == nil {
			value, err = copyValue(item)
		}
		return err
	})
	if errors.Is(err, badger.ErrKeyNotFound) {
		return nil, ErrNotFound
	}
	return value, err
}

// copyValue keeps an empty value apart from nil, which means none.
func copyValue(item *badger.Item) ([]byte, error) {
	value := []byte{}
	err := item.Value(func(stored []byte) error {
		value = append(value, stored...)
		return nil
	})
	return value, err
}

// Scan reads one transaction, so it sees no write made after it began.
func (r records) Scan(ctx context.Context, keys Range, visit func(Key, []byte) bool) error {
	return r.view(ctx, func(txn *badger.Txn) error {
		prefix, after := storedKey(keys.Prefix), storedKey(keys.After)
		it := txn.NewIterator(badger.IteratorOptions{Prefix: prefix, Reverse: keys.Reverse})
		defer it.Close()
		it.Seek(scanStart(keys))
		if it.Valid() && bytes.Equal(it.Item().Key(), after) {
			it.Next()
		}
		for visited := 0; it.Valid() && (keys.Limit <= 0 || visited < keys.Limit); visited++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			value, err := copyValue(it.Item())
			if err != nil {
				return err
			}
			if !visit(Key(it.Item().Key()[len(recordMark):]), value) {
				break
			}
			it.Next()
		}
		return nil
	})
}

func scanStart(keys Range) []byte {
	if !keys.Reverse {
		return storedKey(max(keys.Prefix, keys.After))
	}
	last := keys.Prefix + Key(bytes.Repeat([]byte{0xff}, MaxKeyBytes))
	if keys.After != "" {
		last = min(last, keys.After)
	}
	return storedKey(last)
}

// Commit shares one transaction, and so one sync, among as many batches as fit.
func (r records) Commit(ctx context.Context, batches ...Batch) error {
	if err := CheckBatches(batches...); err != nil {
		return err
	}
	for len(batches) > 0 {
		count := r.fitting(batches)
		if err := r.update(ctx, func(txn *badger.Txn) error { return apply(txn, batches[:count]) }); err != nil {
			return err
		}
		batches = batches[count:]
	}
	return nil
}

// fitting returns how many leading batches one transaction holds.
func (r records) fitting(batches []Batch) int {
	// Badger's limit on the count of entries is its limit on bytes divided by
	// a skip list node's size, so charging more than a node covers both.
	const entryOverhead = 160
	left, inline := int(r.db.MaxBatchSize()), int(r.db.Opts().ValueThreshold)
	for i, batch := range batches {
		for _, write := range batch {
			left -= len(write.Key) + min(len(write.Value), inline) + entryOverhead
		}
		if left < 0 {
			return max(i, 1)
		}
	}
	return len(batches)
}

func apply(txn *badger.Txn, batches []Batch) error {
	for _, batch := range batches {
		for _, write := range batch {
			var err error
			if write.Value == nil {
				err = txn.Delete(storedKey(write.Key))
			} else {
				err = txn.Set(storedKey(write.Key), write.Value)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (r records) DeletePrefix(ctx context.Context, prefix Key) error {
	for from := storedKey(prefix); ; {
		var keys [][]byte
		err := r.view(ctx, func(txn *badger.Txn) error {
			keys = keysWithPrefix(txn, storedKey(prefix), from, deleteChunk)
			return nil
		})
		if err != nil || len(keys) == 0 {
			return err
		}
		err = r.update(ctx, func(txn *badger.Txn) error {
			for _, key := range keys {
				if err := txn.Delete(key); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		from = keys[len(keys)-1]
	}
}
