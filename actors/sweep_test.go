package actors

import (
	"sync"
	"testing"
	"time"

	"breakwater/internal/discord"
	"breakwater/persistence"
)

// throng is more members than a sweep takes in one step.
const (
	throng                       = 3*sweepStep + 1
	firstOfThrong discord.UserID = 1000
)

func (s *scene) throngSpeaks() {
	for i := range discord.UserID(throng) {
		must(s.T, s.Deliver(s.Context(), s.message(harbour, firstOfThrong+i, general, "text"), time.Now()))
	}
	s.settle()
}

func (s *scene) expectThrongStored() {
	s.Helper()
	for i := range discord.UserID(throng) {
		stored, err := s.options.Windows.Load([]persistence.Member{{Guild: harbour, User: firstOfThrong + i}})
		if must(s.T, err); stored[0] == nil {
			s.Fatalf("member %d of %d has no stored window", i, throng)
		}
	}
}

func (s *scene) registeredActors() (count int) {
	for _, bucket := range s.options.System.ProcessRegistry.LocalPIDs.LocalPIDs {
		count += bucket.Count()
	}
	return count
}

func TestACheckpointStoresEveryMemberOfALargeGuild(t *testing.T) {
	s := under(t, threeAnHour)
	s.throngSpeaks()
	s.checkpoint()
	s.expectThrongStored()
}

func TestTheFewWhoKeepTalkingKeepTheirWindowsWhenTheRestLeave(t *testing.T) {
	s := under(t, threeAnHour)
	s.throngSpeaks()
	s.says(ann, 1)
	s.checkpoint()
	s.pass(idleAfter)
	s.says(ann, 1)
	s.checkpoint()
	s.expectMetric("resident members", s.series.members, 1)
	s.says(ann, 1)
	s.expectMetric("resident members", s.series.members, 1)
	s.expectCases(1)
}

func TestNoMessageIsLostToSweepsThatRunMeanwhile(t *testing.T) {
	s := under(t, threeAnHour)
	for range 3 {
		s.pass(idleAfter)
		var sweeping sync.WaitGroup
		sweeping.Go(func() {
			if err := s.Checkpoint(t.Context(), nil); err != nil {
				t.Error(err)
			}
		})
		s.throngSpeaks()
		sweeping.Wait()
		s.checkpoint()
	}
	s.expectCases(throng)
}

func TestAMemberWhoIsForgottenAndReturnsHasOneActor(t *testing.T) {
	s := under(t, threeAnHour)
	s.says(ann, 2)
	_, _, err := s.Guild(harbour).Forget(t.Context(), ann)
	must(t, err)
	s.says(ann, 1)
	s.checkpoint()
	s.says(ann, 1)
	s.expectMetric("resident members", s.series.members, 1)
	s.expectCases(0)
	s.says(ann, 1)
	s.expectCases(1)
}

func TestAClosedShardLeavesNoMemberBehind(t *testing.T) {
	s := under(t, threeAnHour)
	s.throngSpeaks()
	before := s.registeredActors()
	s.crash()
	s.expectMetric("resident members", s.series.members, 0)
	if after := s.registeredActors(); after > before-throng {
		t.Errorf("%d of %d actors are still registered", after, before)
	}
}

func TestAnInterruptedCheckpointStopsNobodyWhoseWindowIsUnsaved(t *testing.T) {
	s := under(t, threeAnHour)
	s.crowdedAt = 0
	s.says(ann, 2)
	// This is what a checkpoint leaves when its time runs out after the sweep.
	s.harvest = &harvest{now: s.clock.Now(), guildInfos: map[discord.GuildID]persistence.Batch{}}
	must(t, s.sweepGuilds(t.Context(), s.harvest, newPace(s.gate)))
	s.settle()
	s.opts.Windows = persistence.WindowsIn(&refusingWindows{s.options.Windows, true})
	if s.Checkpoint(t.Context(), nil) == nil {
		t.Fatal("a checkpoint passed on a full disk")
	}
	s.says(ann, 1)
	s.expectCases(1)
}
