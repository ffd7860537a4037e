package persistence

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dgraph-io/badger/v4"
)

func onlyIfLogsAreOurs(t *testing.T) {
	t.Helper()
	if !syncsOwnLogs {
		t.Skip("Badger syncs by itself on this system")
	}
}

func TestACommitIsSyncedAndFailsIfThatDoes(t *testing.T) {
	onlyIfLogsAreOurs(t)
	local := openIn(t, t.TempDir())
	// A folder cannot be opened for writing.
	obstacle := filepath.Join(local.opts.Dir, recordsDir, "99999.mem")
	must(t, os.Mkdir(obstacle, 0o700))
	wantError(t, commit(t, local, "case", "open"), "sync")
	wantError(t, local.Health(), "sync")
	must(t, errors.Join(os.Remove(obstacle), commit(t, local, "case", "open"), local.Health()))
}

func TestNoRecordGoesToTheValueLogWhichIsNotSynced(t *testing.T) {
	dir := t.TempDir()
	local := openIn(t, dir)
	largest := strings.Repeat("v", MaxBatchBytes-1)
	var fullest Batch
	for i := range MaxBatchWrites {
		fullest = append(fullest, Write{Key(fmt.Sprintf("%0*d", MaxKeyBytes, i)), []byte(largest[:MaxBatchBytes/MaxBatchWrites-MaxKeyBytes])})
	}
	// Together they fill several write-ahead logs.
	for range 10 {
		must(t, local.Records().Commit(t.Context(), Batch{{"k", []byte(largest)}}, fullest))
	}
	must(t, local.Close())
	logs, err := filepath.Glob(filepath.Join(dir, recordsDir, "*.vlog"))
	must(t, err)
	for _, log := range logs {
		const header = 20
		if info, err := os.Stat(log); err != nil || info.Size() > header {
			t.Errorf("%s holds values (error %v)", filepath.Base(log), err)
		}
	}
	wantRecord(t, openIn(t, dir), "k", largest)
}

func TestValuesLeaveAnOlderValueLogOnlyOnceTheyAreSynced(t *testing.T) {
	onlyIfLogsAreOurs(t)
	dir, large := t.TempDir(), strings.Repeat("v", 16*inlineValueBytes)
	records := filepath.Join(dir, recordsDir)
	older := badgerOptions(records, slog.New(slog.DiscardHandler)).WithCompactL0OnClose(true)
	for _, keys := range []int{10, 9} { // all but one of the first log's values go stale
		db, err := openBadger(badger.Open, older)
		must(t, err)
		for i := range keys {
			must(t, db.Update(func(txn *badger.Txn) error { return txn.Set(storedKey(Key(fmt.Sprint(i))), []byte(large)) }))
		}
		must(t, errors.Join(db.View(func(*badger.Txn) error { return nil }), db.Close()))
	}
	local, first := openIn(t, dir), filepath.Join(records, "000001.vlog")
	var whileSyncing error
	local.records.syncLogs = func(dir string) error {
		_, whileSyncing = os.Stat(first)
		return syncLogs(dir)
	}
	collected, err := local.records.collectGarbage()
	must(t, errors.Join(err, whileSyncing))
	if _, err := os.Stat(first); !collected || !errors.Is(err, os.ErrNotExist) {
		t.Errorf("the old log was not reclaimed: %v", err)
	}
	wantRecord(t, local, "9", large)
}
