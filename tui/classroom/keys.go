package classroom

import (
	"encoding/base64"
	"regexp"
	"slices"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"taustar/dynamics/input"
)

// keySet holds public keys in their wire form.
type keySet map[string]bool

func (s keySet) has(key gossh.PublicKey) bool { return s[string(key.Marshal())] }

// puttyKey is a public key as PuTTYgen saves it (RFC 4716): headers, which a
// backslash continues, and then the key.
var puttyKey = regexp.MustCompile(`(?m)^---- BEGIN SSH2 PUBLIC KEY ----\s*\n(?:[\w-]+:(?:.*\\\n)*.*\n)*([\w+/=\s]+)---- END SSH2 PUBLIC KEY ----`)

// withOpenSSHKeys rewrites each such key on the first of its lines.
func withOpenSSHKeys(text string) string {
	return puttyKey.ReplaceAllStringFunc(text, func(block string) string {
		wire, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(puttyKey.FindStringSubmatch(block)[1]), ""))
		key, err := gossh.ParsePublicKey(wire)
		if err != nil {
			return block
		}
		return strings.TrimSpace(string(gossh.MarshalAuthorizedKey(key))) + strings.Repeat("\n", strings.Count(block, "\n"))
	})
}

// readKeys reads a file in the form of OpenSSH's authorized_keys, or PuTTY's public keys.
func readKeys(path string) (keySet, error) {
	keys := keySet{}
	if path == "" {
		return keys, nil
	}
	text, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(input.Decode(text), "PuTTY-User-Key-File") {
		return nil, &input.Error{File: path, Message: `this is a private key of PuTTY's; open it in PuTTYgen, choose "Save public key", and give that file`}
	}
	for i, line := range strings.Split(withOpenSSHKeys(input.Decode(text)), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		key, _, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		if err != nil {
			return nil, &input.Error{File: path, Line: i + 1, Column: 1, Message: `this is not a public key; each line should be that of a .pub file, as in "ssh-ed25519 AAAA..."`}
		}
		// Those that forbid what is never offered anyway are harmless. To ignore any
		// other, such as from=, would let in someone whom the file keeps out.
		if slices.ContainsFunc(options, func(o string) bool { return !strings.HasPrefix(o, "no-") && o != "restrict" && o != "pty" }) {
			return nil, &input.Error{File: path, Line: i + 1, Column: 1, Message: "options such as from= are not enforced here; remove them, or the line"}
		}
		keys[string(key.Marshal())] = true
	}
	if len(keys) == 0 {
		return nil, &input.Error{File: path, Message: "the file has no keys; add the line of a .pub file"}
	}
	return keys, nil
}
