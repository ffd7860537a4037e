package persistence

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/dgraph-io/badger/v4"

	"breakwater/persistence/internal/disk"
)

// Badger's SyncWrites flushes the disk twice for a commit: for its write-ahead
// log, and for its value log even if nothing went into that. So the records
// keep every value in the first, and sync it alone. That takes a system on
// which syncing a file covers what was written through a mapping.
const syncsOwnLogs = runtime.GOOS == "linux"

// recordsMemtableBytes lets a transaction, which may take 15% of it, hold a whole Batch.
const recordsMemtableBytes = 8 << 20

// durable is the options for records. No value is as large as a Batch.
func durable(opts badger.Options) badger.Options {
	return opts.WithMemTableSize(recordsMemtableBytes).WithValueThreshold(MaxBatchBytes).WithSyncWrites(!syncsOwnLogs)
}

// syncLogs makes all earlier commits durable. It takes every write-ahead log,
// since a later commit may have begun a new one. Badger deletes a log only once
// a synced table holds its writes.
func syncLogs(dir string) error {
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	names, err := folder.Readdirnames(0)
	if err != nil {
		return err
	}
	for _, name := range names {
		if filepath.Ext(name) != ".mem" {
			continue
		}
		if err := disk.SyncData(filepath.Join(dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
