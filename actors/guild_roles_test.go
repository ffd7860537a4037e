package actors

import (
	"testing"

	"breakwater/internal/content/lookup"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/discord/rest"
	"breakwater/internal/discord/rest/resttest"
)

const noLinksWithoutARole = `settings: {trusted_role: 30}
rules: [{name: links, detector: link, exempt: {regulars: true, roles: [32]}, actions: [delete]}]`

const trusted, mayLink discord.RoleID = 30, 32

func (s *scene) speaksWith(user discord.UserID, role discord.RoleID) {
	m := s.message(harbour, user, general, "hello all")
	m.Author.Roles = []discord.RoleID{role}
	s.happens(m)
}

func TestMembersWhoAreStoppedEarlyKeepTheirRolesForAnAppsMessage(t *testing.T) {
	for name, limit := range map[string]func(*scene){
		"parked":      func(s *scene) { s.parkAbove = 0 },
		"crowded out": func(s *scene) { s.crowdedAt = 0 },
	} {
		t.Run(name, func(t *testing.T) {
			s := under(t, noLinksWithoutARole)
			limit(s)
			s.speaksWith(ann, trusted)
			s.speaksWith(bob, mayLink)
			for range 3 {
				s.pass(idleAfter / 4)
				s.checkpoint()
				s.checkpoint()
				s.expectMetric("resident members", s.series.members, 0)
				s.happens(s.byApp(ann))
				s.happens(s.byApp(bob))
			}
			s.expectCases(0)
		})
	}
}

func TestAParkedMemberWhoLosesARoleLosesItsExemption(t *testing.T) {
	s := withoutRoom(t, noLinksWithoutARole)
	s.speaksWith(ann, mayLink)
	s.happens(&event.MemberUpdate{In: event.In{GuildID: harbour}, Member: event.Member{User: ann, JoinedAt: start}})
	s.happens(s.byApp(ann))
	s.expectCases(1)
}

func TestTheRolesOfParkedMembersGoOnceTheyAreIdle(t *testing.T) {
	s := withoutRoom(t, noLinksWithoutARole)
	s.speaksWith(ann, mayLink)
	for _, busy := range []bool{true, false} {
		s.checkpoint()
		if got := s.Guild(harbour).busy.Load(); got != busy {
			t.Fatalf("the guild holds members: %v, want %v", got, busy)
		}
		s.pass(idleAfter)
	}
}

func TestATrustedRoleThatIsLookedUpMakesARegular(t *testing.T) {
	s, d := under(t, noLinksWithoutARole), resttest.New()
	d.On("members/20", resttest.OK(`{"user":{"id":"20"},"roles":["30"],"joined_at":"2020-01-01T00:00:00Z"}`))
	d.On("members/21", resttest.OK(`{"user":{"id":"21"},"roles":[],"joined_at":"2020-01-01T00:00:00Z"}`))
	s.options.Lookups, s.options.Inline = lookup.New(lookup.Options{REST: d.Client(t, rest.Options{})}), true
	s.crash()
	// The second message finds the roles in the cache.
	for _, user := range []discord.UserID{ann, ann, bob} {
		s.happens(s.byApp(user))
	}
	if c := s.expectCases(1)[0]; c.User != bob {
		t.Errorf("the case is about %v, who is trusted", c.User)
	}
}
