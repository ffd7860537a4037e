package persistence

import (
	"bytes"
	"testing"
	"time"

	"breakwater/internal/discord"
)

func openIn(tb testing.TB, dir string) *Local {
	tb.Helper()
	local, err := Open(Options{Dir: dir})
	must(tb, err)
	tb.Cleanup(func() { must(tb, local.Close()) })
	return local
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func window(member Member, data string) Snapshot {
	return Snapshot{Member: member, Data: []byte(data), Keep: time.Hour}
}

func save(tb testing.TB, local *Local, snapshots ...Snapshot) {
	tb.Helper()
	must(tb, local.Windows().Save(snapshots))
}

// wantWindow takes "" to mean that none is stored.
func wantWindow(tb testing.TB, local *Local, member Member, want string) {
	tb.Helper()
	got, err := local.Windows().Load([]Member{member})
	must(tb, err)
	if string(got[0]) != want || (got[0] == nil) != (want == "") {
		tb.Fatalf("window of %v = %.40q, want %.40q", member, got[0], want)
	}
}

func crowd(guild discord.GuildID, size int) ([]Member, []Snapshot) {
	members, snapshots := make([]Member, size), make([]Snapshot, size)
	for i := range size {
		members[i] = Member{guild, discord.UserID(i)}
		snapshots[i] = Snapshot{members[i], bytes.Repeat([]byte{byte(i)}, 150), time.Hour}
	}
	return members, snapshots
}

var ann, bob = Member{1, 10}, Member{1, 11}

func TestTheLatestWindowWinsAcrossRestarts(t *testing.T) {
	dir := t.TempDir()
	local := openIn(t, dir)
	save(t, local, window(ann, "first"), window(bob, "bob"))
	save(t, local, window(ann, "second"), window(ann, "third"))
	must(t, local.Close())

	local = openIn(t, dir)
	wantWindow(t, local, ann, "third")
	wantWindow(t, local, Member{2, ann.User}, "")
	save(t, local, window(ann, "fourth"), Snapshot{Member: bob})
	must(t, local.Close())

	local = openIn(t, dir)
	wantWindow(t, local, ann, "fourth")
	wantWindow(t, local, bob, "")
}

func TestDeletingAGuildLeavesItsNeighbours(t *testing.T) {
	local := openIn(t, t.TempDir())
	members, snapshots := crowd(2, 8000) // several transactions' worth
	save(t, local, snapshots...)
	save(t, local, window(ann, "before"), window(Member{3, 0}, "after"))
	found, err := local.Windows().Load(members)
	must(t, err)
	for i, data := range found {
		if !bytes.Equal(data, snapshots[i].Data) {
			t.Fatalf("window %d was not saved", i)
		}
	}

	must(t, local.Windows().DeleteGuild(2))

	for _, member := range members {
		wantWindow(t, local, member, "")
	}
	wantWindow(t, local, ann, "before")
	wantWindow(t, local, Member{3, 0}, "after")
}
