// Makes a channel's queue disc. ns-3's defaults assume another link and another packet size.
#pragma once

#include <ns3/boolean.h>
#include <ns3/data-rate.h>
#include <ns3/double.h>
#include <ns3/fq-codel-queue-disc.h>
#include <ns3/object-factory.h>
#include <ns3/string.h>
#include <ns3/uinteger.h>

#include <string>

#include "controlled_queues.h"

namespace flowtruth {

inline ns3::DataRate WholeRate(double bps) { return {static_cast<uint64_t>(std::llround(bps))}; }

inline ns3::ObjectFactory RedFactory(const Json& spec, const QueueSite& site) {
  ns3::ObjectFactory red("ns3::RedQueueDisc");
  red.Set("MinTh", ns3::DoubleValue(Number(spec, "min_th")));
  red.Set("MaxTh", ns3::DoubleValue(Number(spec, "max_th")));
  red.Set("LInterm", ns3::DoubleValue(1 / Number(spec, "max_p")));
  red.Set("QW", ns3::DoubleValue(Number(spec, "weight")));
  red.Set("Gentle", ns3::BooleanValue(Flag(spec, "gentle")));
  red.Set("Wait", ns3::BooleanValue(Flag(spec, "wait")));
  red.Set("MeanPktSize", ns3::UintegerValue(site.ip_packet_bytes));
  red.Set("LinkBandwidth", ns3::DataRateValue(WholeRate(site.capacity_bps)));
  red.Set("LinkDelay", ns3::TimeValue(Span(site.latency_s)));
  red.Set("UseHardDrop", ns3::BooleanValue(!site.ecn));
  return red;
}

inline ns3::ObjectFactory CoDelFactory(const Json& spec, const char* type_name) {
  // FQ-CoDel takes these as text only.
  const auto nanoseconds = [&spec](const char* key) {
    return ns3::StringValue(std::to_string(Span(Number(spec, key)).GetNanoSeconds()) + "ns");
  };
  ns3::ObjectFactory codel(type_name);
  codel.Set("Target", nanoseconds("target_s"));
  codel.Set("Interval", nanoseconds("interval_s"));
  return codel;
}

inline ns3::ObjectFactory PieFactory(const Json& spec, const QueueSite& site) {
  ns3::ObjectFactory pie("ns3::PieQueueDisc");
  pie.Set("QueueDelayReference", ns3::TimeValue(Span(Number(spec, "target_s"))));
  pie.Set("Tupdate", ns3::TimeValue(Span(Number(spec, "interval_s"))));
  pie.Set("MeanPktSize", ns3::UintegerValue(site.ip_packet_bytes));
  pie.Set("MarkEcnThreshold", ns3::DoubleValue(1));
  return pie;
}

inline ns3::Ptr<ns3::QueueDisc> MakeUnsizedQueue(const Json& spec, QueueSite site) {
  enum class Type { kDropTail, kRed, kCoDel, kFqCoDel, kPie, kPi, kRem, kAvq, kStep };
  const Type type = Choice<Type>(
      spec, "type", {"droptail", "red", "codel", "fqcodel", "pie", "pi", "rem", "avq", "step"});
  ns3::ObjectFactory factory;
  switch (type) {
    case Type::kDropTail:
      return ns3::ObjectFactory("ns3::FifoQueueDisc").Create<ns3::QueueDisc>();
    case Type::kStep:
      return ns3::CreateObject<StepQueue>(spec, site);
    case Type::kPi:
      return ns3::CreateObject<PiQueue>(spec, site);
    case Type::kRem:
      return ns3::CreateObject<RemQueue>(spec, site);
    case Type::kAvq:
      return ns3::CreateObject<AvqQueue>(spec, site);
    case Type::kRed:
      factory = RedFactory(spec, site);
      break;
    case Type::kCoDel:
      factory = CoDelFactory(spec, "ns3::CoDelQueueDisc");
      break;
    case Type::kFqCoDel:
      factory = CoDelFactory(spec, "ns3::FqCoDelQueueDisc");
      // Else the same two flows would share a bucket in every replication.
      factory.Set("Perturbation", ns3::UintegerValue(site.random.Bits() >> 32));
      factory.Set("EnableSetAssociativeHash", ns3::BooleanValue(true));
      break;
    case Type::kPie:
      factory = PieFactory(spec, site);
      break;
  }
  factory.Set("UseEcn", ns3::BooleanValue(site.ecn));
  ns3::Ptr<ns3::QueueDisc> queue = factory.Create<ns3::QueueDisc>();
  if (type == Type::kFqCoDel) {
    ns3::DynamicCast<ns3::FqCoDelQueueDisc>(queue)->SetQuantum(site.ip_packet_bytes);
  }
  return queue;
}

inline ns3::Ptr<ns3::QueueDisc> MakeQueue(const Json& spec, const QueueSite& site) {
  ns3::Ptr<ns3::QueueDisc> queue = MakeUnsizedQueue(spec, site);
  if (!queue->SetMaxSize(ns3::QueueSize(ns3::QueueSizeUnit::PACKETS, Count(spec, "limit")))) {
    throw std::runtime_error("ns-3 refused a queue's limit");
  }
  return queue;
}

}  // namespace flowtruth
