package lesson

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"breakwater/internal/content/links"
	"breakwater/internal/content/scam"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
)

const (
	author, stranger, regular discord.UserID = 1, 2, 3

	advert = "Our guild of lantern makers has room for a few more pairs of hands, see https://quorvane.org/hall"
	sale   = "Selling 2 tickets for the concert tonight, cheap, because my sister cannot come, text me 202-555-0188"
	nitro  = "free nitro giveaway for all members of this server, claim yours before it ends https://quorvane.top/gift"
	mentor = "I will help 10 people earn $50k from crypto within a week, you pay me 10% commission. Message me on Telegram @coach_x"
	rant   = "every single person in this place is a complete waste of breath and should log off for good today"
)

func read(raw string, by discord.UserID) *Reading {
	m := &scam.Message{Text: raw, Plain: text.Normalize(raw), Links: links.Find(nil, raw), Everyone: text.TriesEveryone(raw)}
	m.ForeignInvite = strings.Contains(raw, "discord.")
	return Read(m, scam.Judge(m), by, by == regular)
}

func taught(kind Kind, raw string) *Set {
	return new(Set).With(Lesson{Kind: kind, Sample: read(raw, author).Sample, Author: author})
}

func TestSpamCatchesItsLike(t *testing.T) {
	for name, c := range map[string]struct {
		marked, posted    string
		stranger, regular bool
	}{
		"a copy":                  {advert, advert, true, true},
		"another link":            {advert, strings.ReplaceAll(advert, "quorvane.org", "tidewrack.net"), true, true},
		"other words":             {advert, "hey all! our guild of lantern makers has room for some more pairs of hands now https://a.org", true, false},
		"a regular's warning":     {nitro, "this is a scam:\n> " + nitro, true, false},
		"the throwaway site":      {nitro, "look https://quorvane.top/other", true, true},
		"the invite":              {"join discord.gg/aB3dE5fG", "so cool discord.com/invite/aB3dE5fG", true, true},
		"another invite":          {"join discord.gg/aB3dE5fG", "join discord.gg/aB3dE5fH", false, false},
		"a page the pitch named":  {advert, "the rules are at https://quorvane.org/hall", false, false},
		"a bare video":            {"https://youtube.com/watch?v=aa", "wow https://youtube.com/watch?v=aa&si=1", true, false},
		"another video":           {"https://youtube.com/watch?v=aa", "https://youtube.com/watch?v=ab", false, false},
		"another shortened link":  {"https://bit.ly/aa", "https://bit.ly/ab", false, false},
		"plain abuse":             {rant, rant + "!!", true, false},
		"talk on the same matter": {rant, "every single person in this place is lovely and should stay for good", false, false},
	} {
		for by, want := range map[discord.UserID]bool{stranger: c.stranger, regular: c.regular} {
			if _, got := taught(Spam, c.marked).Catches(read(c.posted, by)); got != want {
				t.Errorf("%s by user %d: caught is %t", name, by, got)
			}
		}
	}
}

func TestWhatAnyoneMightPostTeachesNothing(t *testing.T) {
	for _, raw := range []string{
		"", "hi", strings.Repeat("hi hello ", 40), "good morning everyone, hope you all have a great day",
		"https://tenor.com/view/cat-1", "https://youtube.com/", "hi @everyone",
	} {
		r := read(raw, author)
		if _, caught := taught(Spam, raw).Catches(r); caught || r.IsDistinct() {
			t.Errorf("%q is a lesson", raw)
		}
	}
}

func TestFineExcusesOnlyTheSameMistake(t *testing.T) {
	for name, c := range map[string]struct {
		fine, posted     string
		author, stranger scam.Level
	}{
		"the same sale":       {sale, sale + " please", scam.Fine, scam.Fine},
		"with a new link":     {sale, sale + " https://quorvane.top/pay", scam.Certain, scam.Certain},
		"with a ping":         {sale, "@everyone " + sale, scam.Certain, scam.Certain},
		"a suspect link":      {nitro, nitro, scam.Fine, scam.Certain},
		"a certain scam":      {mentor, mentor, scam.Fine, scam.Borderline},
		"a short text":        {"dm me for nitro", "DM me for nitro", scam.Fine, scam.Fine},
		"another short text":  {"dm me for nitro", "dm me for robux", scam.Certain, scam.Certain},
		"another text in all": {sale, mentor, scam.Certain, scam.Certain},
	} {
		for by, want := range map[discord.UserID]scam.Level{author: c.author, stranger: c.stranger} {
			if got := taught(Fine, c.fine).Allows(read(c.posted, by)); got != want {
				t.Errorf("%s by user %d: up to %s, want %s", name, by, got, want)
			}
		}
	}
}

func TestTheLaterRulingWins(t *testing.T) {
	before := taught(Spam, sale)
	after := before.With(Lesson{Kind: Fine, Sample: read(sale, author).Sample})
	if !before.KnowsSpam() || after.KnowsSpam() || after.All()[0].Number != 2 {
		t.Errorf("before %+v, after %+v", before, after)
	}
}

func TestLessonsAreBoundedByKindAndHoldNoText(t *testing.T) {
	set := taught(Fine, sale)
	for i := range 2 * MaxPerKind {
		set = set.With(Lesson{Kind: Spam, Sample: read(fmt.Sprint(advert, i), author).Sample})
	}
	if all := set.All(); len(all) != MaxPerKind+1 || all[0].Kind != Fine || all[1].Number != MaxPerKind+2 {
		t.Errorf("%d lessons, from %+v", len(all), all[:2])
	}
	stored, err := json.Marshal(set)
	var loaded *Set
	if err != nil || json.Unmarshal(stored, &loaded) != nil || strings.Contains(string(stored), "quorvane") {
		t.Fatalf("%v: %.200s", err, stored)
	}
	if number, _ := loaded.Catches(read(advert, stranger)); number != set.Last {
		t.Errorf("after loading, lesson %d catches it", number)
	}
}

func TestCopiesAreRecentAndSpareARegularsQuote(t *testing.T) {
	var recent Recent
	now := time.Date(2025, 6, 1, 12, 0, 0, 0, time.UTC)
	post := func(raw string, by discord.UserID, ago time.Duration) Post {
		p := Post{Author: by, Regular: by == regular, Sketch: text.NewSketch(text.Normalize(raw), 7)}
		p.ID = discord.IDAt[discord.MessageID](now.Add(-ago), 0)
		recent.Add(p)
		return p
	}
	post(sale, stranger, 2*RecentFor)
	varied, exact := post("hey "+sale, stranger, 5*time.Minute), post(sale, regular, 4*time.Minute)
	post("this is a scam: "+sale, regular, 3*time.Minute)
	post(rant, stranger, 2*time.Minute)
	marked := post(sale, author, time.Minute)
	got := recent.Copies(Post{MessageRef: marked.MessageRef}, &read(sale, author).Sample)
	if len(got) != 2 || got[0] != varied || got[1] != exact {
		t.Errorf("the copies are %+v", got)
	}
	for i := range 2 * MaxRecent {
		post(rant, stranger, -time.Duration(i)*time.Millisecond)
	}
	if recent.posts.Len() != MaxRecent {
		t.Errorf("%d messages are kept", recent.posts.Len())
	}
}

func TestCopiesAreKnownByTheirFilesForAsLongAsTheyAreKept(t *testing.T) {
	var recent Recent
	post := func(serial uint32, files uint64) Post {
		p := Post{Author: stranger, Files: files}
		p.ID = discord.IDAt[discord.MessageID](time.Date(2025, 6, 1, 12, 0, 0, 0, time.UTC), serial)
		recent.Add(p)
		return p
	}
	first, deleted, marked := post(1, 7), post(2, 7), post(3, 7)
	recent.Remove(func(id discord.MessageID, _ discord.UserID) bool { return id == deleted.ID })
	if got := recent.Copies(Post{MessageRef: marked.MessageRef}, new(Sample)); len(got) != 1 || got[0] != first {
		t.Errorf("the copies are %+v", got)
	}
	for serial := range uint32(MaxRecent) {
		post(4+serial, 0)
	}
	if len(recent.extras) > 0 {
		t.Errorf("the files of %d messages outlast them", len(recent.extras))
	}
}
