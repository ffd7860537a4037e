package actors

import (
	"sync"
	"testing"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/persistence"
)

// withoutRoom has every member parked who can be.
func withoutRoom(t *testing.T, yaml string) *scene {
	t.Helper()
	s := under(t, yaml)
	s.parkAbove = 0
	return s
}

func TestAParkedMemberHasNoActorAndKeepsTheirWindow(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.throngSpeaks()
	s.throngSpeaks()
	s.expectMetric("resident members", s.series.members, 0)
	s.expectCases(0)
	s.throngSpeaks()
	s.expectCases(throng)
}

func TestAParkedMemberKeepsTheirCooldown(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.says(ann, 6)
	s.expectCases(1)
}

func TestParkedWindowsSurviveACrashOnceACheckpointHasThem(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.throngSpeaks()
	s.checkpoint()
	s.throngSpeaks()
	s.checkpoint()
	s.expectThrongStored()
	s.crash()
	s.throngSpeaks()
	s.expectCases(throng)
}

func TestNoMessageIsLostToCheckpointsWhileMembersAreParked(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	for range 3 {
		var storing sync.WaitGroup
		storing.Go(func() {
			for range 5 {
				if err := s.Checkpoint(t.Context(), nil); err != nil {
					t.Error(err)
				}
			}
		})
		s.throngSpeaks()
		storing.Wait()
	}
	s.expectCases(throng)
}

func TestTheWindowOfAMemberWhoStaysAwakeWinsOverTheParkedOne(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.says(ann, 1)
	s.parkAbove = parkAbove
	s.says(ann, 1)
	s.checkpoint()
	s.crash()
	s.says(ann, 1)
	s.expectCases(1)
}

func TestAFlooderIsNotPackedForEachMessage(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.says(ann, maxParkedSummaries+1)
	s.expectMetric("resident members", s.series.members, 1)
}

func TestAQuietGuildKeepsItsActorsInAFullShard(t *testing.T) {
	s := under(t, threeAnHour)
	s.parkAbove = 10
	s.throngSpeaks()
	s.expectMetric("resident members", s.series.members, 10)
	s.happens(s.message(elsewhere, ann, general, "hello"))
	s.happens(s.message(elsewhere, bob, general, "hello"))
	s.expectMetric("resident members", s.series.members, 12)
}

func TestAParkedMemberCanBeForgotten(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	s.says(ann, 2)
	_, _, err := s.Guild(harbour).Forget(t.Context(), ann)
	must(t, err)
	s.checkpoint()
	stored, err := s.options.Windows.Load([]persistence.Member{{Guild: harbour, User: ann}})
	if must(t, err); stored[0] != nil {
		t.Error("the window was stored after it was forgotten")
	}
	s.says(ann, 2)
	s.expectCases(0)
}

// refusingWindows is a store of windows whose disk is full.
type refusingWindows struct {
	*persistence.Windows
	full bool
}

func (w *refusingWindows) Save(snapshots []persistence.Snapshot) error {
	if w.full {
		return errCorrupt
	}
	return w.Windows.Save(snapshots)
}

func TestParkedWindowsAreKeptWhileTheStoreRefusesThem(t *testing.T) {
	s := under(t, threeAnHour)
	windows := &refusingWindows{s.options.Windows, true}
	s.options.Windows = persistence.WindowsIn(windows)
	s.crash()
	s.parkAbove = 0
	for range 2 {
		s.says(ann, 1)
		if s.Checkpoint(t.Context(), nil) == nil {
			t.Fatal("a checkpoint passed on a full disk")
		}
	}
	windows.full = false
	s.checkpoint()
	s.crash()
	s.says(ann, 1)
	s.expectCases(1)
}

func TestParkedMembersCountAsActiveOnceEach(t *testing.T) {
	g := newGuildActor(new(Guild))
	for member := range discord.UserID(10) {
		first := start.Add(time.Duration(member) * time.Second)
		g.parking.count(time.Time{}, first)
		g.parking.count(first, first.Add(time.Second))
	}
	g.parking.count(start, start.Add(time.Minute))
	for after, want := range map[time.Duration]int{time.Minute: 10, 3 * time.Minute: 0} {
		if got := g.active(start.Add(after)); got != want {
			t.Errorf("%d members are active after %s, want %d", got, after, want)
		}
	}
}

func TestAWindowThatCausesAPanicIsNotParked(t *testing.T) {
	s := withoutRoom(t, threeAnHour)
	check := &s.options.Policy.Active[0].Check
	judge, poison := check.Message, s.message(harbour, ann, random, "poison")
	check.Message = func(m *detect.Message, w *detect.Window) (detect.Finding, bool) {
		if m.ID == poison.ID {
			panic("a broken detector")
		}
		return judge(m, w)
	}
	s.happens(poison)
	s.says(ann, 2)
	s.expectCases(0)
	s.says(ann, 1)
	s.expectCases(1)
}
