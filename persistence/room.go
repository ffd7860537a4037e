package persistence

import (
	"fmt"

	"breakwater/persistence/internal/disk"
)

// reserve is the free space below which writes are refused. Badger writes
// through memory mappings, so a full disk would kill the process with SIGBUS
// where a plain write would return an error.
type reserve struct {
	bytes uint64
	// diskShare caps the reserve at one part in so many of a small disk.
	diskShare uint64
	// coversCompaction adds the bytes that the next one has rewritten before it frees any.
	coversCompaction bool
	rewritten        uint64
}

var (
	// Windows stop first, which leaves the rest of the disk to sanctions.
	windowsReserve = reserve{bytes: 128 << 20, diskShare: 3, coversCompaction: true}
	recordsReserve = reserve{bytes: 32 << 20, diskShare: 4}
	// flushReserve lets a database open and close.
	flushReserve = reserve{bytes: memtableBytes + recordsMemtableBytes, diskShare: 8}
)

// room tells whether the data folder's disk can take a write.
type room struct {
	dir     string
	measure func(dir string) (disk.Space, error)
}

// check passes on a file system that does not report its size.
func (r room) check(keep reserve) error {
	space, err := r.measure(r.dir)
	if err != nil {
		return fmt.Errorf("measure the disk of data folder %q: %w", r.dir, err)
	}
	if needed := min(keep.bytes, space.Total/keep.diskShare) + keep.rewritten; space.Free < needed {
		return fmt.Errorf("the disk of data folder %q is full (%d MiB free, %d MiB needed): free some space", r.dir, space.Free>>20, needed>>20)
	}
	return nil
}
