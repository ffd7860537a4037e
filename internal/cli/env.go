package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"unicode"

	"github.com/joho/godotenv"

	"breakwater/internal/discord"
	"breakwater/internal/policy"
	"breakwater/internal/textfile"
)

const (
	maxEnvBytes   = 1 << 20
	maxTokenBytes = 4 << 10
)

// loadDotEnv sets the variables of a .env file, if there is one. The real
// environment wins, and a variable left empty counts as not set.
func loadDotEnv(path string) error {
	data, err := textfile.ReadFile(path, maxEnvBytes)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	values, err := godotenv.UnmarshalBytes(data)
	if err != nil {
		// The library's error quotes the file, token and all.
		return fmt.Errorf("%s:%d: expected NAME=value, with any quotes closed", path, firstBadLine(string(data)))
	}
	for name, value := range values {
		if name = strings.ToUpper(name); name != "" && os.Getenv(name) == "" {
			if err := os.Setenv(name, value); err != nil {
				return fmt.Errorf("%s: cannot set %.40q: %w", path, name, err)
			}
		}
	}
	for _, variable := range os.Environ() {
		if name, value, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "BREAKWATER_") && value == "" {
			_ = os.Unsetenv(name) // it cannot fail for a name that is set
		}
	}
	return nil
}

func firstBadLine(text string) int {
	number := 0
	for line := range strings.Lines(text) {
		number++
		if _, err := godotenv.Unmarshal(line); err != nil {
			break
		}
	}
	return number
}

// readToken takes the token as people paste it: with quotes, spaces or "Bot " around it.
func readToken() (discord.Token, error) {
	pasted, source := os.Getenv("DISCORD_TOKEN"), "DISCORD_TOKEN"
	if path := os.Getenv("DISCORD_TOKEN_FILE"); path != "" {
		if pasted != "" {
			return "", errors.New("both DISCORD_TOKEN and DISCORD_TOKEN_FILE are set: keep one")
		}
		data, err := textfile.ReadFile(path, maxTokenBytes)
		if err != nil {
			return "", fmt.Errorf("DISCORD_TOKEN_FILE: %w", err)
		}
		pasted, source = string(data), "the file named by DISCORD_TOKEN_FILE"
	}
	token := unwrap(pasted)
	if scheme, rest, found := strings.Cut(token, " "); found && strings.EqualFold(scheme, "Bot") {
		token = unwrap(rest)
	}
	switch {
	case token == "":
		return "", fmt.Errorf("no bot token in %s: copy it from the Developer Portal (Bot, Reset Token), "+
			"or try `breakwater demo`, which needs none", source)
	case strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }):
		return "", fmt.Errorf("%s holds spaces or other characters that no token has: paste the token alone", source)
	}
	return discord.Token(token), nil
}

func unwrap(pasted string) string {
	return strings.TrimFunc(pasted, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune("\"'`“”‘’", r)
	})
}

// readIgnored reads who is exempt under every policy.
func readIgnored() (ignored policy.Exemptions, err error) {
	if ignored.Users, err = readIDs[discord.UserID]("ANTISPAM_IGNORED_USERS"); err != nil {
		return ignored, err
	}
	ignored.Roles, err = readIDs[discord.RoleID]("ANTISPAM_IGNORED_ROLES")
	return ignored, err
}

func readIDs[ID ~uint64](variable string) ([]ID, error) {
	var ids []ID
	for field := range strings.FieldsFuncSeq(os.Getenv(variable), func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
		if field = unwrap(field); field == "" {
			continue
		}
		id, err := discord.ParseID[ID](field)
		if err != nil {
			return nil, fmt.Errorf("%s: %w; separate ids with commas", variable, err)
		}
		ids = append(ids, id)
	}
	return ids, nil
}
