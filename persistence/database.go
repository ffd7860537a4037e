package persistence

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dgraph-io/badger/v4"

	"breakwater/metrics"
)

var errClosed = errors.New("the store is closed")

// deleteChunk is how many keys one transaction of a bulk delete removes.
// Badger's own DropPrefix would stop every other write meanwhile.
const deleteChunk = 500

// database is what records and windows share: a Badger database that is not
// closed under its users, and not written to on a full disk.
type database struct {
	db      *badger.DB
	room    room
	reserve reserve
	metrics metrics.Database
	// syncLogs is nil where Badger syncs by itself, or nothing is synced.
	syncLogs func(dir string) error
	// failure is the error of the latest write, or nil if it succeeded.
	failure atomic.Pointer[error]

	mu     sync.Mutex
	closed bool
	users  sync.WaitGroup
}

// use runs work unless the database is closed. Calls may nest.
func (d *database) use(work func() error) error {
	d.mu.Lock()
	if d.closed {
		d.mu.Unlock()
		return errClosed
	}
	d.users.Add(1)
	d.mu.Unlock()
	defer d.users.Done()
	return work()
}

// write runs one transaction's work if the disk has room for it.
func (d *database) write(work func() error) error {
	start := time.Now()
	if err := d.checkRoom(); err != nil {
		d.metrics.WriteErrors.Inc()
		return err
	}
	if err := work(); err != nil {
		failure := fmt.Errorf("write to %q: %w", d.db.Opts().Dir, err)
		d.failure.Store(&failure)
		d.metrics.WriteErrors.Inc()
		return failure
	}
	d.failure.Store(nil)
	d.metrics.WriteSeconds.Observe(time.Since(start).Seconds())
	return nil
}

func (d *database) sync() error {
	if d.syncLogs == nil {
		return nil
	}
	return d.syncLogs(d.db.Opts().Dir)
}

func (d *database) checkRoom() error {
	keep := d.reserve
	if keep.coversCompaction {
		for _, level := range d.db.Levels() {
			if level.Level == 0 || level.IsBaseLevel {
				keep.rewritten += uint64(level.Size)
			}
		}
	}
	return d.room.check(keep)
}

func (d *database) health() error {
	return d.use(func() error {
		if failure := d.failure.Load(); failure != nil {
			return *failure
		}
		return d.checkRoom()
	})
}

// collectGarbage rewrites one value log file, if one is at least half stale.
func (d *database) collectGarbage() (collected bool, err error) {
	if d.checkRoom() != nil {
		return false, nil
	}
	// An open iterator keeps the old file until the values that were moved out of it are synced.
	if d.syncLogs != nil {
		txn := d.db.NewTransaction(false)
		defer txn.Discard()
		defer txn.NewIterator(badger.IteratorOptions{}).Close()
	}
	switch err = d.db.RunValueLogGC(0.5); {
	case errors.Is(err, badger.ErrNoRewrite):
		return false, nil
	case err == nil:
		err = d.sync()
	}
	return err == nil, err
}

func (d *database) close() error {
	d.mu.Lock()
	d.closed = true
	d.mu.Unlock()
	d.users.Wait()
	// Closing turns the log into a table. Without room for that, the log
	// stays, and the next start replays it as after a crash.
	if err := d.room.check(flushReserve); err != nil {
		return err
	}
	return d.db.Close()
}
