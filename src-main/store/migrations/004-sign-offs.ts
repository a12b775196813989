/**
 * The log of each run and close. `entry` is JSON, and `covers` lists the analyses that a run's approval seals.
 * `runs.approved` stays for lists, and follows the log.
 */
export const SIGN_OFFS: string = `
  CREATE TABLE sign_offs (
    subject    TEXT NOT NULL CHECK (subject IN ('run', 'close')),
    subject_id INTEGER NOT NULL,
    position   INTEGER NOT NULL,
    entry      TEXT NOT NULL,
    covers     TEXT,
    action     TEXT GENERATED ALWAYS AS (entry ->> 'action'),
    PRIMARY KEY (subject, subject_id, position)
  ) STRICT;

  INSERT INTO sign_offs (subject, subject_id, position, entry, covers)
  SELECT 'run', id, 0, unnamed_approval(), (SELECT json_group_array(id ORDER BY id) FROM analyses WHERE run_id = runs.id)
  FROM runs WHERE approved;

  CREATE TRIGGER sign_off_is_immutable BEFORE UPDATE ON sign_offs
  BEGIN SELECT RAISE(ABORT, 'a sign-off does not change'); END;
  CREATE TRIGGER sign_off_stays BEFORE DELETE ON sign_offs
  BEGIN SELECT RAISE(ABORT, 'a sign-off is never removed'); END;
  CREATE TRIGGER sign_off_comes_last BEFORE INSERT ON sign_offs
  WHEN NEW.position <> (SELECT count(*) FROM sign_offs WHERE subject = NEW.subject AND subject_id = NEW.subject_id)
  BEGIN SELECT RAISE(ABORT, 'a sign-off is added at the end of its log'); END;

  CREATE TRIGGER approval_follows_log AFTER INSERT ON sign_offs
  WHEN NEW.subject = 'run' AND NEW.action IN ('approved', 'withdrawn')
  BEGIN UPDATE runs SET approved = (NEW.action = 'approved') WHERE id = NEW.subject_id; END;
  CREATE TRIGGER approval_needs_log BEFORE UPDATE OF approved ON runs
  WHEN NEW.approved <> coalesce((
    SELECT action = 'approved' FROM sign_offs
    WHERE subject = 'run' AND subject_id = NEW.id AND action IN ('approved', 'withdrawn') ORDER BY position DESC LIMIT 1
  ), 0)
  BEGIN SELECT RAISE(ABORT, 'only a sign-off changes an approval'); END;
  CREATE TRIGGER approved_labels_are_sealed BEFORE UPDATE OF name, note ON runs
  WHEN OLD.approved AND (NEW.name <> OLD.name OR NEW.note <> OLD.note)
  BEGIN SELECT RAISE(ABORT, 'an approved run does not change'); END;
`;
