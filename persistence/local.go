package persistence

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/gofrs/flock"

	"breakwater/metrics"
	"breakwater/persistence/internal/disk"
)

const upkeepInterval = 30 * time.Second

// Options says where and how Open keeps its data.
type Options struct {
	Dir string
	// Scratch is for a temporary store. Nothing is synced, and windows do not
	// expire, so what is loaded never depends on the wall clock.
	Scratch bool
	// Log and Metrics may be nil.
	Log     *slog.Logger
	Metrics *metrics.Store
}

// Local is a data folder. Records and windows have a database each, so a
// sanction never queues behind snapshots.
type Local struct {
	opts    Options
	room    room
	lock    *flock.Flock
	records records
	windows Windows

	stopUpkeep context.CancelFunc
	upkeep     sync.WaitGroup
	closeOnce  sync.Once
	closeErr   error
}

// Open claims a data folder, creating it if need be. Its errors are one line
// that tells an operator what to do.
func Open(opts Options) (*Local, error) { return open(opts, disk.Measure) }

func open(opts Options, measure func(string) (disk.Space, error)) (*Local, error) {
	if opts.Dir == "" {
		return nil, errors.New("no data folder is named: set --data-dir")
	}
	opts.Log = cmp.Or(opts.Log, slog.New(slog.DiscardHandler))
	if opts.Metrics == nil {
		opts.Metrics = metrics.NewStore(nil)
	}
	lock, format, err := claimFolder(opts.Dir)
	if err != nil {
		return nil, err
	}
	l := &Local{opts: opts, lock: lock, room: room{opts.Dir, measure}}
	if err := l.openDatabases(format); err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	l.measure()
	ctx, cancel := context.WithCancel(context.Background())
	l.stopUpkeep = cancel
	l.upkeep.Go(func() { l.keepUp(ctx) })
	return l, nil
}

func (l *Local) openDatabases(format *stamp) error {
	if err := l.room.check(flushReserve); err != nil {
		return err
	}
	// Opening is mostly waiting for syncs, which can overlap.
	var windowsDB *badger.DB
	var windowsErr error
	var opening sync.WaitGroup
	opening.Go(func() { windowsDB, windowsErr = l.openWindows() })
	recordsDB, recordsErr := l.openRecords()
	opening.Wait()
	if err := cmp.Or(recordsErr, windowsErr); err != nil {
		for _, db := range []*badger.DB{recordsDB, windowsDB} {
			if db != nil {
				_ = db.Close()
			}
		}
		return err
	}
	l.records = records{&database{db: recordsDB, room: l.room, reserve: recordsReserve, metrics: l.opts.Metrics.Records}, format}
	if syncsOwnLogs && !l.opts.Scratch {
		l.records.syncLogs = syncLogs
	}
	l.windows = Windows{
		data:    &database{db: windowsDB, room: l.room, reserve: windowsReserve, metrics: l.opts.Metrics.Windows},
		expire:  !l.opts.Scratch,
		version: windowsDB.MaxVersion(),
	}
	return nil
}

func (l *Local) badgerOptions(dir string) badger.Options {
	if l.opts.Scratch {
		return frugal(badgerOptions(dir, l.opts.Log))
	}
	return badgerOptions(dir, l.opts.Log)
}

func (l *Local) openRecords() (*badger.DB, error) {
	dir := filepath.Join(l.opts.Dir, recordsDir)
	opts := l.badgerOptions(dir)
	if !l.opts.Scratch {
		opts = durable(opts)
	}
	db, err := openBadger(badger.Open, opts)
	switch {
	case err == nil:
		return db, nil
	case deniedAccess(err):
		return nil, unwritable(l.opts.Dir, os.ErrPermission)
	default:
		return nil, fmt.Errorf("cannot open the records in %q (%s): restore a backup into a new data folder", dir, firstLine(err.Error()))
	}
}

// openWindows gives up a damaged database: windows refill within minutes,
// and a service that will not start protects nobody.
func (l *Local) openWindows() (*badger.DB, error) {
	opts, aside := l.badgerOptions(filepath.Join(l.opts.Dir, windowsDir)), filepath.Join(l.opts.Dir, damagedDir)
	if !l.opts.Scratch {
		opts = patient(opts)
	}
	db, damage := openBadger(badger.OpenManaged, opts)
	if damage == nil {
		return db, nil
	}
	if deniedAccess(damage) {
		return nil, unwritable(l.opts.Dir, os.ErrPermission)
	}
	if err := cmp.Or(os.RemoveAll(aside), os.Rename(opts.Dir, aside)); err != nil {
		return nil, unwritable(l.opts.Dir, err)
	}
	l.opts.Metrics.WindowResets.Inc()
	l.opts.Log.Warn("the windows database is damaged: starting with empty windows; cases and policies are unharmed",
		"moved_to", aside, "cause", firstLine(damage.Error()))
	db, err := openBadger(badger.OpenManaged, opts)
	if err != nil {
		return nil, unwritable(l.opts.Dir, errors.New(firstLine(err.Error())))
	}
	return db, nil
}

// Records returns the store for what must not be lost.
func (l *Local) Records() Store { return l.records }

// Windows returns the store for members' rolling windows.
func (l *Local) Windows() *Windows { return &l.windows }

// Health returns why writes currently fail, or nil. A full disk is measured
// anew on each call, so the answer clears as soon as there is room.
func (l *Local) Health() error {
	return cmp.Or(l.records.health(), l.windows.data.health())
}

// Close waits for the calls in progress and releases the folder. Later calls
// on the stores return an error.
func (l *Local) Close() error {
	l.closeOnce.Do(func() {
		l.stopUpkeep()
		l.upkeep.Wait()
		if l.closeErr = cmp.Or(l.records.close(), l.windows.data.close()); l.closeErr == nil {
			l.closeErr = l.lock.Unlock()
		}
	})
	return l.closeErr
}

func (l *Local) databases() []*database { return []*database{l.records.database, l.windows.data} }

func (l *Local) keepUp(ctx context.Context) {
	ticker, resurvey := time.NewTicker(upkeepInterval), time.NewTicker(surveyInterval)
	defer ticker.Stop()
	defer resurvey.Stop()
	l.windows.survey(ctx)
	for {
		select {
		case <-ctx.Done():
			return
		case <-resurvey.C:
			l.windows.survey(ctx)
		case <-ticker.C:
			l.collectGarbage(ctx)
			l.measure()
		}
	}
}

func (l *Local) collectGarbage(ctx context.Context) {
	for _, d := range l.databases() {
		for more := true; more && ctx.Err() == nil; {
			var err error
			if more, err = d.collectGarbage(); err != nil {
				l.opts.Log.Warn("cannot reclaim disk space", "error", err)
			}
		}
	}
}

func (l *Local) measure() {
	for _, d := range l.databases() {
		if used, err := disk.Used(d.db.Opts().Dir); err == nil {
			d.metrics.SizeBytes.Set(float64(used))
		}
	}
	if space, err := l.room.measure(l.opts.Dir); err == nil {
		l.opts.Metrics.FreeBytes.Set(float64(space.Free))
	}
}
