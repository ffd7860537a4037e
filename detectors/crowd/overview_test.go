package crowd

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestTheOverviewChangesNoVerdict(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	words := strings.Fields("anyone tried the patch yesterday download problem weekend stream keyboard version remember question finished")
	chat := func() string {
		said := make([]string, 3+random.IntN(6))
		for i := range said {
			said[i] = words[random.IntN(len(words))]
		}
		if random.IntN(10) == 0 {
			said = append(said, fmt.Sprintf("https://site%d.example/page", random.IntN(30)))
		}
		return strings.Join(said, " ")
	}
	g := newGuild(t).at(0, 4)
	members := g.oldMembers(300)
	var walked Crowd
	walked.Joins = append(walked.Joins, g.crowd.Joins...)
	reported := 0
	for i := range 4000 {
		who, said, pause := members[random.IntN(len(members))], chat(), 4*time.Second
		if i > 3500 && i < 3600 {
			who, said, pause = g.admits(young), linked, 200*time.Millisecond
			walked.Join(who, tuning)
		}
		m := g.waits(time.Duration(random.Int64N(int64(pause)))).message(who, said)
		walked.overview = overview{}
		walked.prune(m.At(), tuning)
		walked.overview.calm = false
		p := walked.newPost(m, tuning)
		if matched := walked.largestMatch(p, tuning) != nil; matched && g.crowd.overview.rulesOut(&p.sample) {
			t.Fatalf("post %d was ruled out, and matches a campaign", i)
		}
		got, want := g.crowd.Post(m, tuning), walked.Post(m, tuning)
		if !reflect.DeepEqual(got, want) || len(g.crowd.Campaigns) != len(walked.Campaigns) {
			t.Fatalf("post %d gave %+v and %d campaigns, want %+v and %d", i, got, len(g.crowd.Campaigns), want, len(walked.Campaigns))
		}
		reported += len(got.Raiders)
	}
	got, err := json.Marshal(&g.crowd)
	if want, _ := json.Marshal(&walked); err != nil || string(got) != string(want) || reported == 0 {
		t.Errorf("the crowds differ, or found no raid: %d raiders, error %v", reported, err)
	}
}
