package actors

import (
	"slices"

	"breakwater/detectors/detect"
	"breakwater/internal/content/lesson"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
)

// minCopied bytes of text are the least that is kept in mind for a search for copies.
const minCopied = 20

func postOf(m *detect.Message) lesson.Post {
	return lesson.Post{
		MessageRef: m.Ref(), Author: m.Author.User, Regular: m.Trust == detect.Regular,
		Sketch: m.Sketch, Destination: m.Destination(), Files: m.Files, Pictures: m.Summary().Pictures(),
	}
}

// noteRecent keeps a message in mind, in case a moderator marks its like as spam.
func (g *Guild) noteRecent(m *detect.Message) {
	if m.Update || m.Filled {
		g.recent.Remove(func(id discord.MessageID, _ discord.UserID) bool { return id == m.ID })
	}
	if len(m.Plain) >= minCopied || len(m.Links) > 0 || m.Files != 0 {
		g.recent.Add(postOf(m))
	}
}

func (g *Guild) noteDeleted(ev *event.MessageDelete) {
	g.recent.Remove(func(id discord.MessageID, _ discord.UserID) bool { return slices.Contains(ev.IDs, id) })
}

// Copies lists the recent messages that repeat one that is spam. That one needs its text only if it is not recent itself.
func (g *Guild) Copies(of *event.Message, spam *lesson.Sample) []lesson.Post {
	return g.recent.Copies(postOf(detect.NewMessage(of, g.shard.opts.Key, true)), spam)
}
