package persistence

import (
	"sync"
	"testing"
	"time"

	"breakwater/internal/discord"
)

func TestEveryStoredWindowMayBeHeldAndFewOthers(t *testing.T) {
	const stored = 3000
	dir := t.TempDir()
	// Each run writes a third while a survey is under way, and the last finds all three.
	for run := range discord.UserID(3) {
		local, err := Open(Options{Dir: dir})
		if err != nil {
			t.Fatal(err)
		}
		local.stopUpkeep()
		local.upkeep.Wait()
		windows := local.Windows()
		var surveying sync.WaitGroup
		surveying.Go(func() { windows.survey(t.Context()) })
		for user := run * stored / 3; user < (run+1)*stored/3; user++ {
			if err := windows.Save([]Snapshot{{Member{1, user}, []byte("window"), time.Hour}}); err != nil {
				t.Error(err)
			}
		}
		surveying.Wait()
		strangers := 0
		for user := range (run + 1) * stored / 3 {
			if !windows.MayHold(Member{1, user}) {
				t.Fatalf("run %d: the window of member %d is not known", run, user)
			}
			if windows.MayHold(Member{2, user}) {
				strangers++
			}
		}
		if strangers > 3 {
			t.Errorf("run %d: %d strangers may have a window", run, strangers)
		}
		if err := local.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAnyoneMayHaveAWindowInAStoreThatWasNotSurveyed(t *testing.T) {
	if !WindowsIn(nil).MayHold(Member{1, 2}) {
		t.Error("a member was ruled out")
	}
}
