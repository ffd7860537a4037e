package persistence

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dgraph-io/badger/v4"

	"breakwater/internal/discord"
)

const (
	guildKeyBytes  = 8
	memberKeyBytes = 16
	// newest is the version at which a read sees every write.
	newest = math.MaxUint64
)

// Member names one user in one guild.
type Member struct {
	Guild discord.GuildID
	User  discord.UserID
}

// Snapshot is a member's window as it is stored.
type Snapshot struct {
	Member Member
	// Data is the encoded window. Nil deletes the stored one.
	Data []byte
	// Keep is how long from now the window can be loaded, at least.
	Keep time.Duration
}

// Windows stores members' rolling windows. Writes are not synced: they survive
// the process being killed, and a power cut may lose the latest. It is safe
// for concurrent use.
type Windows struct {
	// elsewhere, if set, takes the place of the rest.
	elsewhere WindowStore

	data   *database
	expire bool

	// Windows numbers its own writes (Badger's managed mode), which spares
	// each read two messages to the goroutine that tracks open transactions.
	mu      sync.Mutex
	version uint64
	// present is nil until it is known. surveying, under mu, will take its place.
	present   atomic.Pointer[presence]
	surveying *presence
}

// WindowStore keeps windows outside a data folder, as Windows' methods describe.
type WindowStore interface {
	Load(members []Member) ([][]byte, error)
	Save(snapshots []Snapshot) error
	DeleteGuild(guild discord.GuildID) error
}

// WindowsIn returns Windows that are kept in store.
func WindowsIn(store WindowStore) *Windows { return &Windows{elsewhere: store} }

func (m Member) appendKey(buf []byte) []byte {
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(buf, uint64(m.Guild)), uint64(m.User))
}

// Load returns each member's window, or nil where there is none.
func (w *Windows) Load(members []Member) ([][]byte, error) {
	if w.elsewhere != nil {
		return w.elsewhere.Load(members)
	}
	found := make([][]byte, len(members))
	err := w.data.use(func() error {
		txn := w.data.db.NewTransactionAt(newest, false)
		defer txn.Discard()
		key := make([]byte, 0, memberKeyBytes)
		for i, member := range members {
			item, err := txn.Get(member.appendKey(key))
			if err == nil {
				found[i], err = copyValue(item)
			}
			if err != nil && !errors.Is(err, badger.ErrKeyNotFound) {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("load windows: %w", err)
	}
	return found, nil
}

// Save stores the snapshots; of two for one member, the later wins. Many in
// one call cost far less each than one at a time. After an error some may
// have been stored.
func (w *Windows) Save(snapshots []Snapshot) error {
	if w.elsewhere != nil {
		return w.elsewhere.Save(snapshots)
	}
	// Badger takes keys in order far faster, as each finds the path of the last in the cache.
	snapshots = slices.Clone(snapshots)
	slices.SortStableFunc(snapshots, func(a, b Snapshot) int {
		return cmp.Or(cmp.Compare(a.Member.Guild, b.Member.Guild), cmp.Compare(a.Member.User, b.Member.User))
	})
	now := time.Now()
	keys := make([]byte, 0, len(snapshots)*memberKeyBytes)
	entries := make([]badger.Entry, len(snapshots))
	for i, snapshot := range snapshots {
		keys = snapshot.Member.appendKey(keys)
		entries[i] = badger.Entry{Key: keys[len(keys)-memberKeyBytes:], Value: snapshot.Data}
		if w.expire {
			// Badger counts whole seconds, so round up.
			entries[i].ExpiresAt = uint64(now.Add(snapshot.Keep).Unix() + 1)
		}
	}
	return w.data.use(func() error { return w.commitAll(entries) })
}

// DeleteGuild removes the windows of all a guild's members.
func (w *Windows) DeleteGuild(guild discord.GuildID) error {
	if w.elsewhere != nil {
		return w.elsewhere.DeleteGuild(guild)
	}
	prefix := Member{Guild: guild}.appendKey(nil)[:guildKeyBytes]
	return w.data.use(func() error {
		for from := prefix; ; {
			txn := w.data.db.NewTransactionAt(newest, false)
			keys := keysWithPrefix(txn, prefix, from, deleteChunk)
			txn.Discard()
			if len(keys) == 0 {
				return nil
			}
			entries := make([]badger.Entry, len(keys))
			for i, key := range keys {
				entries[i].Key = key
			}
			if err := w.commitAll(entries); err != nil {
				return err
			}
			from = keys[len(keys)-1]
		}
	})
}

func (w *Windows) commitAll(entries []badger.Entry) error {
	for len(entries) > 0 {
		err := w.data.write(func() (err error) {
			entries, err = w.commitSome(entries)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// commitSome writes the entries that fit one transaction and returns the
// rest. An entry without a value deletes its key.
func (w *Windows) commitSome(entries []badger.Entry) (rest []badger.Entry, err error) {
	txn := w.data.db.NewTransactionAt(newest, true)
	defer txn.Discard()
	for i := range entries {
		if entry := &entries[i]; entry.Value == nil {
			err = txn.Delete(entry.Key)
		} else {
			err = txn.SetEntry(entry)
		}
		if i > 0 && errors.Is(err, badger.ErrTxnTooBig) {
			rest = entries[i:]
			break
		}
		if err != nil {
			return nil, err
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for i := range entries[:len(entries)-len(rest)] {
		w.present.Load().add(entries[i].Key)
		w.surveying.add(entries[i].Key)
	}
	w.version++
	if err := txn.CommitAt(w.version, nil); err != nil {
		return nil, err
	}
	// Lets compaction drop what this write replaced.
	w.data.db.SetDiscardTs(w.version)
	return rest, nil
}
