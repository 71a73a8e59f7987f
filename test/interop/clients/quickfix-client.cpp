// A QuickFIX initiator for the one session of a settings file, which a test drives line by line.
//
//   It reads:   send 35=D|11=a|...    logout    logon
//   It prints:  received MESSAGE      once QuickFIX has validated it and put it in sequence
//               sent MESSAGE          event TEXT    logon    logout    error TEXT
//
// In both directions | stands for SOH.
#include <quickfix/Application.h>
#include <quickfix/FileLog.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <mutex>

static std::string replaced(std::string text, char from, char to) {
  std::replace(text.begin(), text.end(), from, to);
  return text;
}

static void print(const std::string& kind, const std::string& text = "") {
  static std::mutex mutex;
  std::lock_guard<std::mutex> lock(mutex);
  std::cout << kind << ' ' << replaced(text, '\001', '|') << std::endl;
}

class PrintingApplication : public FIX::NullApplication {
  void onLogon(const FIX::SessionID&) override { print("logon"); }
  void onLogout(const FIX::SessionID&) override { print("logout"); }
  void fromAdmin(const FIX::Message& message, const FIX::SessionID&) throw() override {
    print("received", message.toString());
  }
  void fromApp(const FIX::Message& message, const FIX::SessionID&) throw() override {
    print("received", message.toString());
  }
};

class PrintingLog : public FIX::NullLog, public FIX::LogFactory {
  void onOutgoing(const std::string& message) override { print("sent", message); }
  void onEvent(const std::string& text) override { print("event", text); }
  FIX::Log* create() override { return this; }
  FIX::Log* create(const FIX::SessionID&) override { return this; }
  void destroy(FIX::Log*) override {}
};

// The dictionaries tell QuickFIX which of the fields form groups.
static void send(FIX::Session& session, const std::string& fields) {
  const FIX::BeginString& beginString = session.getSessionID().getBeginString();
  const FIX::DataDictionaryProvider& provider = session.getDataDictionaryProvider();
  const FIX::ApplVerID version(session.getSessionID().isFIXT() ? session.getSenderDefaultApplVerID()
                                                               : FIX::Message::toApplVerID(beginString).getString());
  FIX::Message message;
  message.setString(replaced("8=" + beginString.getString() + "|9=0|" + fields + "|10=000|", '|', '\001'), false,
                    &provider.getSessionDataDictionary(beginString), &provider.getApplicationDataDictionary(version));
  session.send(message);
}

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: " << argv[0] << " SETTINGS_FILE" << std::endl;
    return 2;
  }
  try {
    FIX::SessionSettings settings(argv[1]);
    PrintingApplication application;
    PrintingLog printingLog;
    FIX::FileLogFactory fileLog(settings);
    // With FileLogPath, QuickFIX writes its own log, and sent and event are not printed.
    FIX::LogFactory* log = &printingLog;
    if (settings.get().has("FileLogPath")) log = &fileLog;
    FIX::FileStoreFactory store(settings);
    FIX::SocketInitiator initiator(application, store, settings, *log);
    FIX::Session& session = *FIX::Session::lookupSession(*settings.getSessions().begin());
    initiator.start();
    for (std::string command, fields; std::cin >> command && std::getline(std::cin, fields);) {
      if (command == "send") send(session, fields.substr(1));
      else if (command == "logout") session.logout();
      else if (command == "logon") session.logon();
      else print("error", "Unknown command " + command);
    }
    // Stopping the initiator would log out, and the end of input stands for a crash.
    std::_Exit(0);
  } catch (const std::exception& error) {
    print("error", error.what());
    std::_Exit(1);
  }
}
