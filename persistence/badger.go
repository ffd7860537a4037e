package persistence

import (
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

const (
	// memtableBytes is each database's main cost in memory, and bounds the
	// log that is replayed after a crash.
	memtableBytes = 4 << 20
	// inlineValueBytes is where values move to the value log. Badger limits a
	// transaction to 15% of a memtable, which a full Batch of these fits.
	inlineValueBytes = 4 << 10
)

// badgerOptions trades Badger's caches for the kernel's: uncompressed tables
// are read straight from their mappings.
func badgerOptions(dir string, log *slog.Logger) badger.Options {
	return badger.DefaultOptions(dir).
		WithLogger(badgerLog{log.With("database", filepath.Base(dir))}).
		WithMetricsEnabled(false).
		WithDetectConflicts(false).
		WithCompression(options.None).
		WithBlockCacheSize(0).
		WithChecksumVerificationMode(options.OnBlockRead).
		WithVerifyValueChecksum(true).
		WithMemTableSize(memtableBytes).
		WithNumMemtables(2).
		WithNumCompactors(2).
		WithValueThreshold(inlineValueBytes).
		WithValueLogFileSize(16 << 20)
}

// patient compacts seldom, in few levels. Windows are written in bulk all over
// the keys, so each compaction rewrites the whole level that it lands in.
func patient(opts badger.Options) badger.Options {
	const unmergedTables = 16
	opts.TableSizeMultiplier = 1
	return opts.WithNumLevelZeroTables(unmergedTables).WithNumLevelZeroTablesStall(2 * unmergedTables).WithBaseLevelSize(256 << 20)
}

// frugal trades speed for memory in a scratch store. Badger keeps up to eight
// buffers the size of the tables that it has built, so those stay small.
func frugal(opts badger.Options) badger.Options {
	opts.TableSizeMultiplier = 1
	return opts.WithBaseTableSize(1 << 20).WithMemTableSize(memtableBytes / 4).WithValueThreshold(inlineValueBytes / 4)
}

// openBadger opens a database with open, once its files are known to be sound.
func openBadger(open func(badger.Options) (*badger.DB, error), opts badger.Options) (*badger.DB, error) {
	if err := os.MkdirAll(opts.Dir, 0o700); err != nil {
		return nil, err
	}
	if err := verifyTables(opts); err != nil {
		return nil, err
	}
	if err := removeEmptyLogs(opts.Dir); err != nil {
		return nil, err
	}
	return open(opts)
}

// deniedAccess also reads the text, because Badger flattens most causes to it.
func deniedAccess(err error) bool {
	return errors.Is(err, fs.ErrPermission) || strings.Contains(err.Error(), fs.ErrPermission.Error())
}

// removeEmptyLogs removes the empty logs that a kill leaves when it lands
// while Badger creates or deletes one. Badger would refuse to open with them.
func removeEmptyLogs(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if ext := filepath.Ext(entry.Name()); ext != ".mem" && ext != ".vlog" {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Size() == 0 {
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

// keysWithPrefix returns up to limit keys, none of them before from.
func keysWithPrefix(txn *badger.Txn, prefix, from []byte, limit int) [][]byte {
	it := txn.NewIterator(badger.IteratorOptions{Prefix: prefix})
	defer it.Close()
	var keys [][]byte
	for it.Seek(from); it.Valid() && len(keys) < limit; it.Next() {
		keys = append(keys, it.Item().KeyCopy(nil))
	}
	return keys
}

// firstLine drops the stack traces and dumps that Badger appends to messages.
func firstLine(text string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return line
}

// badgerLog passes on Badger's warnings and errors.
type badgerLog struct{ log *slog.Logger }

func (l badgerLog) Errorf(format string, args ...any) {
	l.log.Error("storage error", "detail", firstLine(fmt.Sprintf(format, args...)))
}

func (l badgerLog) Warningf(format string, args ...any) {
	l.log.Warn("storage warning", "detail", firstLine(fmt.Sprintf(format, args...)))
}

func (badgerLog) Infof(string, ...any)  {}
func (badgerLog) Debugf(string, ...any) {}
