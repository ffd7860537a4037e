package persistence

import (
	"errors"
	"fmt"
)

// MaxKeyBytes limits the length of a Key.
const MaxKeyBytes = 512

// ErrInvalidBatch marks a batch that no Store takes, however often it is tried.
var ErrInvalidBatch = errors.New("invalid batch")

// Size is what a write counts towards MaxBatchBytes.
func (w Write) Size() int { return len(w.Key) + len(w.Value) }

// CheckBatches returns an ErrInvalidBatch if any batch is past the limits.
// A Store calls it first, so a refused Commit writes nothing.
func CheckBatches(batches ...Batch) error {
	for _, batch := range batches {
		if len(batch) > MaxBatchWrites {
			return fmt.Errorf("%w: %d writes, and the limit is %d", ErrInvalidBatch, len(batch), MaxBatchWrites)
		}
		size := 0
		for _, write := range batch {
			if write.Key == "" || len(write.Key) > MaxKeyBytes {
				return fmt.Errorf("%w: a key of %d bytes, and keys take 1 to %d", ErrInvalidBatch, len(write.Key), MaxKeyBytes)
			}
			size += write.Size()
		}
		if size > MaxBatchBytes {
			return fmt.Errorf("%w: %d bytes, and the limit is %d", ErrInvalidBatch, size, MaxBatchBytes)
		}
	}
	return nil
}
