// Package persistence keeps state across restarts: a Store for what must not
// be lost, and Windows for members' rolling windows, which may lose their last
// seconds.
package persistence

import (
	"context"
	"errors"
)

// ErrNotFound is what Get returns for a key that holds nothing.
var ErrNotFound = errors.New("not found")

// Key names a record. Keys sort as bytes.
type Key string

// Write puts a value, or removes the key when Value is nil.
type Write struct {
	Key   Key
	Value []byte
}

// Batch is a set of writes that land together or not at all.
type Batch []Write

// Limits on one Batch, chosen so that it fits one etcd transaction.
const (
	MaxBatchWrites = 100
	MaxBatchBytes  = 1 << 20
)

// Range selects the keys that start with Prefix.
type Range struct {
	Prefix Key
	// After, if set, starts the scan past this key, in the scan's direction.
	After   Key
	Reverse bool
	// Limit, if above zero, bounds how many records are visited.
	Limit int
}

// Store holds the records that must not be lost. It is safe for concurrent use.
type Store interface {
	// Get returns a key's value, or ErrNotFound.
	Get(ctx context.Context, key Key) ([]byte, error)
	// Scan visits a range in order until visit returns false. The value is
	// the visitor's to keep.
	Scan(ctx context.Context, keys Range, visit func(key Key, value []byte) bool) error
	// Commit lands the batches in order and returns once they are durable.
	// After an error some leading batches may have landed; repeating is safe.
	Commit(ctx context.Context, batches ...Batch) error
	// DeletePrefix removes every key that starts with prefix.
	DeletePrefix(ctx context.Context, prefix Key) error
}
