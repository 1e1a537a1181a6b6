// One TCP transfer. It extends ns-3's sending socket only to feed it and to watch it.
#pragma once

#include <ns3/tcp-header.h>
#include <ns3/tcp-tx-buffer.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "flow_meter.h"
#include "network.h"
#include "tcp_sockets.h"

namespace flowtruth {

constexpr uint64_t kEndlessBytes = uint64_t{1} << 62;

class Connection : public Socket {
 public:
  Connection(const TcpSettings& tcp, const Ends& ends, FlowMeter& meter, uint32_t member,
             uint64_t size_bytes)
      : tcp_(tcp),
        ends_(ends),
        meter_(meter),
        member_(member),
        unbuffered_bytes_(size_bytes),
        undelivered_bytes_(size_bytes),
        instant_segments_(tcp.handshake ? 0 : kHandshakeSegments) {}

  // Called once, when the last byte has arrived (true) or the socket has given up (false).
  std::function<void(bool)> on_end;
  // Called once, when the sender has nothing left to do.
  std::function<void()> on_spent;

  void Open(Variant variant, uint16_t port) {
    port_ = port;
    // One of its own, so that binding and removing a socket need no search among the node's.
    const auto protocol = ns3::CreateObject<ns3::TcpL4Protocol>();
    protocol->SetNode(ends_.source);
    protocol->SetDownTarget(ns3::MakeCallback(&Connection::Emit, this));
    listener_ = ns3::CreateObject<Receiver>();
    listener_->on_fork = [this](const ns3::Ptr<Receiver>& forked) { receiver_ = forked; };
    listener_->on_bytes = [this](uint32_t bytes) { Delivered(bytes); };
    listener_->Attach(ends_.sink, protocol, ReceiverCongestion(variant),
                      {ends_.sink_address, port});
    Attach(ends_.source, protocol, SenderCongestion(variant, tcp_.reno_friendly),
           {ends_.source_address, port});
    const auto closed = ns3::MakeCallback(&Connection::Closed, this);
    SetConnectCallback(ns3::MakeCallback(&Connection::Connected, this), closed);
    SetCloseCallbacks(closed, closed);
    SetSendCallback(ns3::MakeCallback(&Connection::HasRoom, this));
    Refill();
    if (listener_->Listen() != 0 ||
        Connect(ns3::InetSocketAddress(ends_.sink_address, port)) != 0) {
      throw std::runtime_error("ns-3 refused to open a TCP connection");
    }
  }

  // Gives a segment to the end that it is for, and says whether that end is still there.
  bool Receive(const Segment& segment, const ns3::Ipv4Header& header) {
    if (stopped_) {
      return true;
    }
    if (header.GetDestination() == ends_.source_address) {
      return Take(segment, header, port_);
    }
    return (receiver_ && receiver_->Take(segment, header, port_)) ||
           listener_->Take(segment, header, port_);
  }

  // Closes the books of a transfer that is still under way, and says whether it was.
  bool StopMeasuring(double now_s) {
    if (ended_) {
      return false;
    }
    ended_ = true;
    meter_.Waited(last_delivery_s_, now_s);
    meter_.WasConnected(std::min(connected_s_, now_s), now_s);
    meter_.window_bytes.Change(now_s, -window_bytes_);
    if (tcp_.exact_rtt && connected_s_ < kNever) {
      meter_.SawLeastRtt(InSeconds(m_tcb->m_minRtt));
    }
    return true;
  }

  // Removes both ends without a FIN: TIME_WAIT would keep every socket for 240 s.
  void Release() {
    spent_ = true;
    DeallocateEndPoint();
    listener_->Release();
    if (receiver_) {
      receiver_->Release();
    }
  }

  // As Release, and what is still on its way gets no answer.
  void Stop() {
    stopped_ = true;
    Release();
  }

  double OpenedSeconds() const { return opened_s_; }

 protected:
  uint32_t SendDataPacket(ns3::SequenceNumber32 sequence, uint32_t most, bool with_ack) override {
    meter_.Sent(sequence < m_tcb->m_highTxMark.Get());
    const uint32_t bytes = TcpSocketBase::SendDataPacket(sequence, most, with_ack);
    Refill();
    NoteLackOfData();
    return bytes;
  }

  void SendEmptyPacket(uint8_t flags) override {
    if ((flags & ns3::TcpHeader::SYN) != 0 && m_synCount < m_synRetries) {
      meter_.TimedOut();
    }
    last_empty_sent_ = ns3::Simulator::Now();
    TcpSocketBase::SendEmptyPacket(flags);
  }

  void ReceivedAck(ns3::Ptr<ns3::Packet> packet, const ns3::TcpHeader& header) override {
    TcpSocketBase::ReceivedAck(packet, header);
    NoteWindow();
    if (unbuffered_bytes_ == 0 && m_txBuffer->Size() == 0) {
      Spend();
    }
  }

  void ReTxTimeout() override {
    if (m_txBuffer->Size() > 0) {
      meter_.TimedOut();
    }
    TcpSocketBase::ReTxTimeout();
    NoteWindow();
  }

  // ns-3's own figure is smoothed, counts whole milliseconds and includes the wait of a delayed
  // ACK. This one times the segment that set the ACK off, and by Karn's rule skips all in doubt.
  void EstimateRtt(const ns3::TcpHeader& header) override {
    const ns3::SequenceNumber32 ack = header.GetAckNumber();
    bool clean = m_tcb->m_congState < ns3::TcpSocketState::CA_RECOVERY && receiver_ &&
                 receiver_->LateAck() != ack;
    for (auto sent = m_history.begin(); clean && sent != m_history.end() && sent->seq < ack;
         ++sent) {
      clean = !sent->retx;
      if (clean && sent->count > 0 && sent->seq + ns3::SequenceNumber32(sent->count) == ack) {
        meter_.RoundTrip(Now() - InSeconds(sent->time));
      }
    }
    if (tcp_.exact_rtt) {
      EstimateExactRtt(header);
    } else {
      TcpSocketBase::EstimateRtt(header);
    }
  }

 private:
  static constexpr int64_t kLowWaterSegments = 4;
  static constexpr int kHandshakeSegments = 3;

  // Timestamps count whole milliseconds. They stay in the headers, and ns-3 is made to time the
  // segments as it does without them.
  void EstimateExactRtt(const ns3::TcpHeader& header) {
    if (!m_history.empty()) {
      ns3::RttHistory& oldest = m_history.front();
      if ((header.GetFlags() & ns3::TcpHeader::SYN) != 0 && m_state == SYN_SENT) {
        // ns-3 would time a resent SYN from the first, and an instant one as nothing.
        oldest.time = std::min(last_empty_sent_, ns3::Simulator::Now() - Span(ends_.empty_rtt_s));
        m_rWnd = tcp_.handshake ? m_rWnd.Get() : tcp_.max_window_bytes;
      } else if (m_txBuffer->HeadSequence() < oldest.seq) {
        // Its ACK has waited for a segment from before a timeout.
        oldest.retx = true;
      }
    }
    const bool timestamps = std::exchange(m_timestampEnabled, false);
    TcpSocketBase::EstimateRtt(header);
    m_timestampEnabled = timestamps;
  }

  // Without tcp.handshake, the handshake passes beside the network and takes no time.
  void Emit(Segment segment, ns3::Ipv4Address from, ns3::Ipv4Address to, uint8_t protocol,
            ns3::Ptr<ns3::Ipv4Route> /*route*/) {
    const IpPacket packet = Wrapped(segment, from, to, protocol);
    if (instant_segments_ > 0) {
      instant_segments_--;
      ns3::Simulator::ScheduleNow(&Invoke, std::function<void()>([this, packet] {
        Receive(packet->GetPacket(), packet->GetHeader());
      }));
    } else {
      (to == ends_.sink_address ? ends_.out : ends_.back)->Send(packet);
    }
  }

  // Else BBR would take a rate at which the data ran out for the path's. Only Send does this in
  // ns-3, and Refill goes round it.
  void NoteLackOfData() {
    if (m_congestionControl->HasCongControl()) {
      m_rateOps->CalculateAppLimited(m_tcb->m_cWnd, BytesInFlight(), tcp_.mss_bytes,
                                     m_txBuffer->TailSequence(), m_tcb->m_highTxMark,
                                     m_txBuffer->GetLost(), m_txBuffer->GetRetransmitsCount());
    }
  }

  // The socket never runs dry while its buffer has room. It gets whole segments, so that the end
  // of the buffer makes no runts, and in few large pieces, which cost no memory.
  void Refill() {
    const int64_t unsent = m_txBuffer->TailSequence() - m_tcb->m_highTxMark.Get();
    if (unbuffered_bytes_ == 0 || unsent >= kLowWaterSegments * tcp_.mss_bytes) {
      return;
    }
    const uint32_t room = m_txBuffer->Available();
    const auto bytes = static_cast<uint32_t>(
        unbuffered_bytes_ <= room ? unbuffered_bytes_ : room - room % tcp_.mss_bytes);
    if (bytes > 0 && m_txBuffer->Add(ns3::Create<ns3::Packet>(bytes))) {
      unbuffered_bytes_ -= bytes;
    }
  }

  void HasRoom(ns3::Ptr<ns3::Socket> /*self*/, uint32_t /*bytes*/) { Refill(); }

  void Connected(ns3::Ptr<ns3::Socket> /*self*/) {
    connected_s_ = Now();
    NoteWindow();
  }

  void Closed(ns3::Ptr<ns3::Socket> /*self*/) {
    if (StopMeasuring(Now())) {
      meter_.GaveUp(connected_s_ < kNever);
      on_end(false);
    }
    Spend();
  }

  void Delivered(uint32_t bytes) {
    if (ended_) {
      return;
    }
    listener_->Release();
    const double now_s = Now();
    meter_.Delivered(member_, bytes, now_s);
    meter_.Waited(last_delivery_s_, now_s);
    last_delivery_s_ = now_s;
    if (bytes > undelivered_bytes_) {
      throw std::runtime_error("self-check: more bytes arrived than were sent");
    }
    undelivered_bytes_ -= bytes;
    if (undelivered_bytes_ == 0) {
      StopMeasuring(now_s);
      on_end(true);
    }
  }

  // ns-3 lets cwnd grow far beyond the receiver's window, which is then what holds.
  void NoteWindow() {
    const int64_t bytes = std::min(m_tcb->m_cWnd.Get(), tcp_.max_window_bytes);
    if (!ended_ && bytes != window_bytes_) {
      meter_.window_bytes.Change(Now(), bytes - window_bytes_);
      window_bytes_ = bytes;
    }
  }

  void Spend() {
    if (!spent_) {
      spent_ = true;
      on_spent();
    }
  }

  const TcpSettings& tcp_;
  const Ends& ends_;
  FlowMeter& meter_;
  uint32_t member_;
  uint64_t unbuffered_bytes_;
  uint64_t undelivered_bytes_;
  int instant_segments_;
  uint16_t port_ = 0;
  ns3::Time last_empty_sent_;
  ns3::Ptr<Receiver> listener_;
  ns3::Ptr<Receiver> receiver_;
  double opened_s_ = Now();
  double connected_s_ = kNever;
  double last_delivery_s_ = opened_s_;
  int64_t window_bytes_ = 0;
  bool ended_ = false;
  bool spent_ = false;
  bool stopped_ = false;
};

}  // namespace flowtruth
