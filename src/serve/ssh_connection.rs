//! One SSH connection: logging in, and answering its requests.
//!
//! russh itself refuses every kind of forwarding unless a handler allows it, and this one does not.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use russh::keys::{HashAlg, PrivateKey, PublicKey};
use russh::server::{self, Auth, ChannelOpenHandle, Config, Handler, Msg, PublicKeyOffer, Session, VerifiedPublicKey};
use russh::{Channel, ChannelId, ChannelWriteHalf, MethodKind, MethodSet, Preferred, Pty, kex};
use tokio::net::TcpStream;
use tokio::sync::{mpsc, oneshot, watch};
use tokio::time::timeout;

use super::classroom::Login;
use super::client_probe::ClientProbe;
use super::editor_process::TerminalSize;
use super::input_limit::InputLimit;
use super::login_codes::{self, Throttle};
use super::student_session::StudentSession;
use super::{Access, ClassSettings, Server, log};
use crate::format::printable;
use crate::storage::{KeyLogin, stored_name};

/// An agent may offer many keys before the listed one.
const MAX_ATTEMPTS: usize = 20;

/// How long a client has to close its side once we have closed ours.
const LINGER: Duration = Duration::from_secs(2);

/// All that a client may set in its editor's environment.
const CLIENT_VARIABLES: [&str; 6] = ["LANG", "LC_ALL", "LC_CTYPE", "NO_COLOR", "COLORTERM", "COLORFGBG"];

pub(super) fn config(host_key: PrivateKey, class: &ClassSettings) -> Config {
    // russh leaves out the NIST curves, which are all that some older or FIPS-bound clients have.
    let curves = [kex::ECDH_SHA2_NISTP256, kex::ECDH_SHA2_NISTP384, kex::ECDH_SHA2_NISTP521];
    Config {
        preferred: Preferred { kex: [&Preferred::DEFAULT.kex[..], &curves].concat().into(), ..Preferred::DEFAULT },
        keys: vec![host_key],
        methods: methods(&class.access),
        auth_rejection_time: Duration::ZERO,
        max_auth_attempts: MAX_ATTEMPTS,
        // russh would send its keepalive before the login too, which RFC 4252 forbids and makes clients quit.
        keepalive_interval: None,
        // Its own 600 s would cut the login limit and the idle limit short.
        inactivity_timeout: None,
        window_size: 256 << 10,
        event_buffer_size: 4,
        ..Config::default()
    }
}

fn methods(access: &Access) -> MethodSet {
    let method = if matches!(access, Access::Keys(_)) { MethodKind::PublicKey } else { MethodKind::Password };
    MethodSet::from(&[method][..])
}

/// Runs a connection to its end. The socket closes when this returns.
pub(super) async fn serve(server: Arc<Server>, socket: TcpStream, peer: SocketAddr) {
    let _ = socket.set_nodelay(true);
    let (on_session_start, session_start) = oneshot::channel();
    let handler = Connection {
        server: Arc::clone(&server),
        peer,
        login: Login::default(),
        throttle: Throttle::default(),
        channel: None,
        output: None,
        size: None,
        environment: BTreeMap::new(),
        input: None,
        input_limit: InputLimit::default(),
        on_session_start: Some(on_session_start),
    };
    let mut session =
        Box::pin(async { server::start_stream(Arc::clone(&server.config), socket, handler).await?.1.await });
    let mut closing = server.closing.clone();
    let student = tokio::select! {
        Ok(student) = session_start => student,
        ended = &mut session => return log(&format!("{peer} did not get in: {}", login_failure(ended))),
        () = tokio::time::sleep(server.class.login_limit) => {
            return log(&format!("{peer} did not get in: the time to log in ran out"));
        }
        _ = closing.changed() => return,
    };
    let probe = student.probe.clone();
    // When the SSH session ends first, it drops the input of the student's, which then clears up.
    let mut student = pin!(student.run(&server));
    tokio::select! {
        () = &mut student => return drop(timeout(LINGER, session).await),
        _ = &mut session => {}
        () = probe.wait_until_silent( server.class.stall_limit) => {}
    }
    drop(session);
    student.await;
}

/// Why a connection ended before a student's session began, for the log.
fn login_failure(ended: SshResult) -> String {
    match ended {
        Ok(()) | Err(russh::Error::IO(_) | russh::Error::Disconnect) => "the client hung up".into(),
        Err(russh::Error::NoAuthMethod) => "too many wrong passcodes".into(),
        Err(russh::Error::NoCommonAlgo { kind, theirs, .. }) => {
            format!("the handshake failed: no {kind:?} algorithm in common with {}", printable(&theirs.join(","), 200))
        }
        Err(error) => format!("the handshake failed: {}", printable(&error.to_string(), 200)),
    }
}

struct Connection {
    server: Arc<Server>,
    peer: SocketAddr,
    login: Login,
    throttle: Throttle,
    /// A connection has one channel, for one student's session.
    channel: Option<ChannelId>,
    output: Option<ChannelWriteHalf<Msg>>,
    /// `None` until the client asks for a terminal.
    size: Option<watch::Sender<TerminalSize>>,
    environment: BTreeMap<&'static str, String>,
    input: Option<mpsc::Sender<Vec<u8>>>,
    input_limit: InputLimit,
    on_session_start: Option<oneshot::Sender<StudentSession>>,
}

type SshResult<T = ()> = Result<T, russh::Error>;

fn is_plain_value(value: &str) -> bool {
    (1..=64).contains(&value.len())
        && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-@+".contains(&byte))
}

impl Connection {
    fn who(&self) -> String {
        format!("{:?} from {}", self.login.user, self.peer)
    }

    fn decide(&mut self, user: &str, is_admitted: bool) -> Auth {
        self.login.user = Some(printable(user.trim(), 32)).filter(|name| !name.is_empty()).unwrap_or("student".into());
        let proceed_with_methods = Some(methods(&self.server.class.access));
        if is_admitted { Auth::Accept } else { Auth::Reject { proceed_with_methods, partial_success: false } }
    }

    fn decide_on_key(&mut self, user: &str, key: &PublicKey) -> Auth {
        let answer = self.decide(user, self.server.class.access.admits_key(key));
        if answer != Auth::Accept {
            log(&format!("{} offered a key that is not listed: {}", self.who(), key.fingerprint(HashAlg::Sha256)));
        }
        answer
    }

    /// Starts the student's session, which is only a line of explanation if there is a `refusal`.
    fn begin(&mut self, channel: ChannelId, refusal: Option<&'static str>, session: &mut Session) -> SshResult {
        let Some((output, on_session_start)) = self.output.take().zip(self.on_session_start.take()) else {
            return session.channel_failure(channel);
        };
        let size = self.size.as_ref().map(watch::Sender::subscribe);
        let (keys, input) = mpsc::channel(8);
        let probe = ClientProbe::new(session.handle(), keys.downgrade());
        self.input = Some(keys);
        let mut environment = std::mem::take(&mut self.environment);
        // PuTTY and Windows send no locale, and speak UTF-8. Any other variable of the locale outranks this one.
        environment.entry("LANG").or_insert("C.UTF-8".into());
        environment.extend(self.server.class.is_ascii.then(|| ("LC_ALL", "C".into())));
        let _ = on_session_start.send(StudentSession {
            login: self.login.clone(),
            peer: self.peer,
            probe,
            throttle: self.throttle,
            output,
            input,
            size,
            environment,
            refusal,
        });
        session.channel_success(channel)
    }
}

impl Handler for Connection {
    type Error = russh::Error;

    async fn authentication_banner(&mut self) -> SshResult<Option<String>> {
        Ok(match self.server.class.access {
            _ if self.server.classroom().is_full() => Some("This server is full at the moment.\r\n".into()),
            Access::Passcode => Some("The password is the class passcode or, to come back, your seat code.\r\n".into()),
            Access::SeatCodes => Some("The password is the seat code that your teacher sent you.\r\n".into()),
            Access::Keys(_) | Access::Open => None,
        })
    }

    async fn auth_none(&mut self, user: &str) -> SshResult<Auth> {
        Ok(self.decide(user, matches!(self.server.class.access, Access::Open)))
    }

    async fn auth_password(&mut self, user: &str, password: &str) -> SshResult<Auth> {
        let (seat, is_passcode) = {
            let records = &self.server.classroom().records;
            (records.seat_with_code(password), login_codes::is_same(&records.passcode, password))
        };
        let is_right = match self.server.class.access {
            Access::Open => true,
            Access::Passcode => is_passcode || seat.is_some(),
            Access::SeatCodes => seat.is_some(),
            Access::Keys(_) => false,
        };
        let answer = self.decide(user, is_right);
        if is_right {
            self.login.seat_by_code = seat;
            return Ok(answer);
        }
        log(&format!("{} gave a wrong passcode or seat code", self.who()));
        if self.throttle.delay_after_wrong_code().await { Ok(answer) } else { Err(russh::Error::NoAuthMethod) }
    }

    async fn auth_publickey_offered(&mut self, user: &str, offer: PublicKeyOffer<'_>) -> SshResult<Auth> {
        Ok(self.decide_on_key(user, offer.public_key))
    }

    async fn auth_publickey(&mut self, user: &str, key: VerifiedPublicKey<'_>) -> SshResult<Auth> {
        let answer = self.decide_on_key(user, key.public_key);
        if answer == Auth::Accept {
            let fingerprint = key.public_key.fingerprint(HashAlg::Sha256).to_string();
            self.login.key = Some(KeyLogin { fingerprint, user: stored_name(&self.login.user) });
        }
        Ok(answer)
    }

    async fn channel_open_session(
        &mut self,
        channel: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> SshResult {
        // Dropping `reply` refuses a second channel.
        if self.channel.is_none() {
            self.channel = Some(channel.id());
            self.output = Some(channel.split().1);
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        term: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> SshResult {
        self.size.get_or_insert_with(|| watch::Sender::new(TerminalSize::new(columns, rows)));
        if is_plain_value(term) {
            self.environment.insert("TERM", term.into());
        }
        session.channel_success(channel)
    }

    async fn env_request(&mut self, channel: ChannelId, name: &str, value: &str, session: &mut Session) -> SshResult {
        match CLIENT_VARIABLES.into_iter().find(|&allowed| allowed == name && is_plain_value(value)) {
            Some(name) => {
                self.environment.insert(name, value.into());
                session.channel_success(channel)
            }
            None => session.channel_failure(channel),
        }
    }

    async fn shell_request(&mut self, channel: ChannelId, session: &mut Session) -> SshResult {
        self.begin(channel, None, session)
    }

    async fn exec_request(&mut self, channel: ChannelId, _: &[u8], session: &mut Session) -> SshResult {
        self.begin(
            channel,
            Some("This server runs no commands. Connect without one to get the Sudoku editor."),
            session,
        )
    }

    async fn subsystem_request(&mut self, channel: ChannelId, _: &str, session: &mut Session) -> SshResult {
        session.channel_failure(channel)
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> SshResult {
        session.channel_failure(channel)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> SshResult {
        if let Some(size) = &self.size {
            size.send_replace(TerminalSize::new(columns, rows));
        }
        Ok(())
    }

    async fn data(&mut self, channel: ChannelId, data: &[u8], _: &mut Session) -> SshResult {
        if let Some(input) = self.input.as_ref().filter(|_| self.channel == Some(channel)) {
            let _ = input.send(self.input_limit.filter(data).ok_or(russh::Error::Disconnect)?).await;
        }
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> SshResult {
        self.input = None;
        Ok(())
    }
}
