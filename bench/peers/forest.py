from contestant import Contestant


def spark(job):
    from pyspark.ml.classification import RandomForestClassifier
    from pyspark.ml.evaluation import MulticlassClassificationEvaluator
    from spark_frames import cached_features, start_spark

    session = start_spark(job)

    def fit(frame, is_warm_up):
        settings = dict(maxDepth=10, pruneTree=False, maxMemoryInMB=1024, seed=1)
        return RandomForestClassifier(numTrees=10 if is_warm_up else 100, **settings).fit(frame)

    def judge(model, _):
        scored = model.transform(cached_features(session, job["files"]["test"]))
        return MulticlassClassificationEvaluator(metricName="accuracy").evaluate(scored)

    return Contestant("pyspark", fit, judge, lambda path: cached_features(session, path))


def scikit_learn(job):
    from arrays import read_arrays
    from sklearn.ensemble import RandomForestClassifier

    def fit(data, is_warm_up):
        # Spark rounds the square root of 30 features up.
        settings = dict(max_depth=10, max_features=6, n_jobs=job["threads"], random_state=1)
        return RandomForestClassifier(10 if is_warm_up else 100, **settings).fit(*data)

    return Contestant("scikit-learn", fit, lambda model, _: model.score(*read_arrays(job["files"]["test"])), read_arrays)
